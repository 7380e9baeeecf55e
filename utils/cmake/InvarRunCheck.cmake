# The build step of invar_check: runs INVAR with OPTIONS on the target NAME.
# The sources are those that BUILD's compilation database compiles into that
# target, which is right for generated sources and unity builds too.

cmake_policy(VERSION 3.20)

set(database "")
if(EXISTS "${BUILD}/compile_commands.json")
  file(READ "${BUILD}/compile_commands.json" database)
endif()
# These would upset a CMake list. Within a JSON string each has another spelling.
string(REPLACE ";" "\\u003b" database "${database}")
string(REPLACE "[" "\\u005b" database "${database}")
string(REPLACE "]" "\\u005d" database "${database}")

# string(JSON) would parse the whole database anew for each entry.
string(REGEX REPLACE "[.+]" "\\\\\\0" name_pattern "${NAME}")
string(REGEX MATCHALL " -o [^\n]*CMakeFiles/${name_pattern}\\.dir/[^\n]*\n *\"file\": \"[^\n]*\""
  entries "${database}")
set(sources "")
foreach(entry IN LISTS entries)
  string(REGEX MATCH "\n.*" member "${entry}")
  string(JSON source GET "{${member}}" file)
  if(source MATCHES "\\.(C|cc|cpp|CPP|cxx|c\\+\\+|cppm|ixx)$" AND NOT source MATCHES "/cmake_pch[^/]*$")
    list(APPEND sources "${source}")
  endif()
endforeach()
if(NOT sources)
  message(FATAL_ERROR "invar_check: '${NAME}' compiles no C++ file, so nothing is verified")
endif()
list(REMOVE_DUPLICATES sources)

execute_process(COMMAND "${INVAR}" check -p "${BUILD}" ${OPTIONS} ${sources} RESULT_VARIABLE status)
if(NOT (status EQUAL 0 OR (status EQUAL 3 AND NOT FAIL_ON_UNDECIDED)))
  message(FATAL_ERROR "invar_check: '${NAME}' is not verified (status ${status})")
endif()
