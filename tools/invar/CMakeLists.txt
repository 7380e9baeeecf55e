add_executable(invar Main.cpp CheckFiles.cpp Compile.cpp Session.cpp)
target_link_libraries(invar PRIVATE InvarFronts)
set_source_files_properties(Compile.cpp PROPERTIES
  COMPILE_DEFINITIONS INVAR_CLANG_DRIVER="${LLVM_TOOLS_BINARY_DIR}/clang++")
