# What find_package(Invar) defines:
#
#   invar_check(TARGET [FAIL_ON_UNDECIDED] [EXCLUDE_FROM_ALL] [OPTIONS option...])
#   Invar::Annotations   link it to silence the warning on unknown attributes
#   Invar::invar, Invar::Plugin, Invar::TidyModule   the installed files

if(CMAKE_VERSION VERSION_LESS 3.20)
  set(Invar_FOUND FALSE)
  set(Invar_NOT_FOUND_MESSAGE "Invar needs CMake 3.20 or later")
  return()
endif()
cmake_policy(VERSION 3.20)

include("${CMAKE_CURRENT_LIST_DIR}/InvarTargets.cmake")

if(NOT TARGET Invar::Annotations)
  add_library(Invar::Annotations INTERFACE IMPORTED)
  target_compile_options(Invar::Annotations INTERFACE
    $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-attributes>
    $<$<COMPILE_LANG_AND_ID:CXX,Clang,AppleClang>:-Wno-unknown-attributes>)
endif()

# Adds the target <target>_invar, which builds the target and verifies it.
function(invar_check target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "FAIL_ON_UNDECIDED;EXCLUDE_FROM_ALL" "" OPTIONS)
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "invar_check: unknown arguments '${arg_UNPARSED_ARGUMENTS}'; "
      "options for invar go after OPTIONS")
  endif()
  if(NOT TARGET ${target})
    message(FATAL_ERROR "invar_check: there is no target '${target}'")
  endif()
  if(NOT CMAKE_GENERATOR MATCHES "Ninja|Makefiles")
    message(FATAL_ERROR "invar_check: the generator must write compile_commands.json, "
      "as Ninja and Makefiles do")
  endif()
  get_target_property(aliased ${target} ALIASED_TARGET)
  if(aliased)
    set(target ${aliased})
  endif()
  set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS ON)

  if(NOT arg_EXCLUDE_FROM_ALL)
    set(all ALL)
  else()
    set(all "")
  endif()
  # It runs every time: invar's cache knows better than the build what changed.
  add_custom_target(${target}_invar ${all}
    COMMAND ${CMAKE_COMMAND} -DINVAR=$<TARGET_FILE:Invar::invar> -DNAME=${target}
      -DBUILD=${CMAKE_BINARY_DIR} "-DOPTIONS=${arg_OPTIONS}"
      -DFAIL_ON_UNDECIDED=${arg_FAIL_ON_UNDECIDED}
      -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/InvarRunCheck.cmake
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    COMMENT "Verifying ${target}" USES_TERMINAL VERBATIM)
  # Generated sources and headers must exist.
  add_dependencies(${target}_invar ${target})
endfunction()
