# What 'cmake --install' installs. No installed file names the prefix, so the
# whole tree can be moved.

include(CMakePackageConfigHelpers)

set(staging ${PROJECT_BINARY_DIR}/install)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Invar)

set_target_properties(Invar PROPERTIES EXPORT_NAME Plugin)
set_target_properties(InvarTidy PROPERTIES EXPORT_NAME TidyModule)
install(TARGETS invar Invar InvarTidy EXPORT InvarTargets
  RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR}
  LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
install(PROGRAMS ${staging}/invar-tidy ${staging}/invar-clang++ TYPE BIN)

install(EXPORT InvarTargets NAMESPACE Invar:: DESTINATION ${package_folder})
write_basic_package_version_file(${staging}/InvarConfigVersion.cmake
  COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES utils/cmake/InvarConfig.cmake utils/cmake/InvarRunCheck.cmake
  ${staging}/InvarConfigVersion.cmake DESTINATION ${package_folder})

add_custom_command(OUTPUT ${staging}/invar.1
  COMMAND ${CMAKE_COMMAND} -DINVAR=$<TARGET_FILE:invar> -DVERSION=${PROJECT_VERSION}
    -DTEMPLATE=${PROJECT_SOURCE_DIR}/docs/invar.1.in -DPAGE=${staging}/invar.1
    -P ${PROJECT_SOURCE_DIR}/utils/cmake/ManPage.cmake
  DEPENDS invar docs/invar.1.in utils/cmake/ManPage.cmake VERBATIM)
add_custom_target(man-page ALL DEPENDS ${staging}/invar.1)
foreach(name invar-tidy invar-clang++)
  file(CONFIGURE OUTPUT ${staging}/${name}.1 CONTENT ".so man1/invar.1\n")
endforeach()
install(FILES ${staging}/invar.1 ${staging}/invar-tidy.1 ${staging}/invar-clang++.1
  DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN "*.in" EXCLUDE)
