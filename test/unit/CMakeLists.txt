# Each FooTest.cpp is a program FooTest, linked with the stages free of Clang.

set(stages)
foreach(stage Repro Project Driver Report Infer Solver Rule Exec Memory Link Analysis Library IR
        Support)
  if(TARGET Invar${stage})
    list(APPEND stages Invar${stage})
  endif()
endforeach()

# GoogleTest includes <cxxabi.h>, and libc++abi puts its own among LLVM's
# headers, where it would hide that of the standard library in use.
find_file(INVAR_CXXABI_HEADER cxxabi.h
  PATHS ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES} NO_DEFAULT_PATH)
if(INVAR_CXXABI_HEADER)
  configure_file(${INVAR_CXXABI_HEADER} abi/cxxabi.h COPYONLY)
  include_directories(SYSTEM ${CMAKE_CURRENT_BINARY_DIR}/abi)
endif()

add_custom_target(unit-tests)
file(GLOB sources CONFIGURE_DEPENDS *Test.cpp)
foreach(source ${sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${name} PRIVATE ${stages} GTest::gtest_main)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/lib/Solver)
  target_compile_definitions(${name} PRIVATE
    INVAR_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  set_target_properties(${name} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_dependencies(unit-tests ${name})
endforeach()
target_link_libraries(EditorAnswersTest PRIVATE InvarLanguageServer)
