# check-unit, check-cases and check-invar (everything) build and run the tests.

find_package(GTest CONFIG QUIET)
find_program(INVAR_LIT lit HINTS ${LLVM_TOOLS_BINARY_DIR})
if(NOT GTest_FOUND OR NOT INVAR_LIT)
  message(STATUS "No tests: they need libgtest-dev and llvm-22-tools")
  return()
endif()

add_subdirectory(unit)

set(lit ${PROJECT_BINARY_DIR}/bin/invar-lit)
configure_file(support/invar-lit.in ${lit} @ONLY)

function(invar_test_target name folder)
  add_custom_target(${name}
    COMMAND ${lit} -sv ${CMAKE_CURRENT_SOURCE_DIR}/${folder} USES_TERMINAL)
  add_dependencies(${name} ${ARGN})
endfunction()

invar_test_target(check-unit unit unit-tests)
invar_test_target(check-cases cases invar Invar InvarTidy)
invar_test_target(check-invar . invar Invar InvarTidy man-page unit-tests)
