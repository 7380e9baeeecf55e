# Writes PAGE from TEMPLATE, with the usage and options that INVAR prints.

execute_process(COMMAND ${INVAR} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)
string(REPLACE "\\" "\\e" help "${help}")
if(NOT help MATCHES "^usage: (([^\n]+\n)+)")
  message(FATAL_ERROR "'${INVAR} --help' shows no usage")
endif()
string(REGEX REPLACE "\n +" "\n" SYNOPSIS "${CMAKE_MATCH_1}")
string(STRIP "${SYNOPSIS}" SYNOPSIS)

if(NOT help MATCHES "\noptions:((\n  [^\n]+)+)")
  message(FATAL_ERROR "'${INVAR} --help' shows no options")
endif()
# An option is indented by two spaces, and more than one comes before its help.
string(REGEX REPLACE "\n  (-([^ \n]| [^ \n])*)" "\n.TP\n\\\\fB\\1\\\\fR" OPTIONS "${CMAKE_MATCH_1}")
string(REGEX REPLACE "\n?  +" "\n\\\\&" OPTIONS "${OPTIONS}")
string(STRIP "${OPTIONS}" OPTIONS)

foreach(part SYNOPSIS OPTIONS)
  string(REPLACE "-" "\\-" ${part} "${${part}}")
  string(REPLACE "'" "\\(aq" ${part} "${${part}}")
endforeach()
configure_file(${TEMPLATE} ${PAGE} @ONLY)
file(TOUCH ${PAGE})
