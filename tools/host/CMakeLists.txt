# What the plugin and the clang-tidy module need to get into their hosts.

# An object, not an archive: nothing refers to its initializer.
add_library(InvarHostVersion OBJECT HostVersion.cpp)
target_include_directories(InvarHostVersion SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS})
target_link_libraries(InvarHostVersion PUBLIC ${CMAKE_DL_LIBS})

# One script for the build tree and one to install. The environment's variable
# names another host.
function(invar_launcher name host variable library flags)
  set(library_folder ../lib)
  configure_file(launcher.in ${PROJECT_BINARY_DIR}/bin/${name} @ONLY)
  file(RELATIVE_PATH library_folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  configure_file(launcher.in ${PROJECT_BINARY_DIR}/install/${name} @ONLY)
endfunction()

invar_launcher(invar-tidy clang-tidy INVAR_CLANG_TIDY libInvarTidy.so [["--load=$library"]])
invar_launcher(invar-clang++ clang++ INVAR_CLANG libInvar.so
  [[--start-no-unused-arguments "-fplugin=$library" --end-no-unused-arguments]])
