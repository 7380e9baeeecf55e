cmake_minimum_required(VERSION 3.20)

# Clang's headers compile much faster with Clang, which is installed anyway.
if(NOT CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  find_program(CMAKE_CXX_COMPILER clang++-22)
endif()
# LLVM's CMake package needs a C compiler, and there may be no other.
if(NOT CMAKE_C_COMPILER AND NOT DEFINED ENV{CC})
  find_program(CMAKE_C_COMPILER clang-22)
endif()
project(invar VERSION 0.1.0 LANGUAGES C CXX)

option(INVAR_WERROR "Treat compiler warnings as errors" OFF)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

include(GNUInstallDirs)

find_package(LLVM 22.1 REQUIRED CONFIG HINTS /usr/lib/llvm-22)
find_package(nlohmann_json 3 REQUIRED)
find_library(CLANG_CPP_LIBRARY clang-cpp HINTS ${LLVM_LIBRARY_DIRS} REQUIRED)
find_library(Z3_LIBRARY z3 REQUIRED)

add_compile_options(-Wall -Wextra -Wno-missing-field-initializers
                    $<$<BOOL:${INVAR_WERROR}>:-Werror>)

# Each stage is a library made of the sources in its folder.
function(invar_stage name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/*.cpp)
  add_library(Invar${name} STATIC ${sources})
  target_include_directories(Invar${name} PUBLIC ${PROJECT_SOURCE_DIR}/include)
  target_include_directories(Invar${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_include_directories(Invar${name} SYSTEM PUBLIC ${LLVM_INCLUDE_DIRS})
  target_link_libraries(Invar${name} PUBLIC ${ARGN})
endfunction()

add_subdirectory(lib)
add_subdirectory(tools)
include(utils/cmake/Install.cmake)
include(utils/cmake/Package.cmake)

option(INVAR_TESTS "Build the tests, if their tools are installed" ON)
if(INVAR_TESTS)
  add_subdirectory(test)
endif()
