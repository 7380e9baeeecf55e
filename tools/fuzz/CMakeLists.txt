# The parsers are compiled again, with coverage and sanitizers. All that they
# call comes from the ordinary libraries, which keeps this build short.
file(GLOB link_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/lib/Link/*.cpp)
set(parsers
  lib/Driver/Baseline.cpp lib/Driver/CommandLine.cpp
  lib/Driver/Configuration.cpp lib/Driver/Options.cpp
  lib/Driver/Patterns.cpp lib/Driver/TextFile.cpp
  lib/Frontend/Annotations/AttributeScanner.cpp
  lib/Project/StoredResults.cpp
  tools/flags/JsonDepth.cpp
  tools/lsp/Edits.cpp tools/lsp/Framing.cpp tools/lsp/Server.cpp)
list(TRANSFORM parsers PREPEND ${PROJECT_SOURCE_DIR}/)
list(FILTER link_sources EXCLUDE REGEX "Summarize|RecordWriter")

add_executable(invar-fuzz EXCLUDE_FROM_ALL Fuzz.cpp ${parsers} ${link_sources})
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize=vptr
               -fno-sanitize-recover=all)
target_compile_options(invar-fuzz PRIVATE ${sanitizers} -O0 -gline-tables-only)
target_link_options(invar-fuzz PRIVATE ${sanitizers})
target_compile_definitions(invar-fuzz PRIVATE INVAR_VERSION="${PROJECT_VERSION}")
target_link_libraries(invar-fuzz PRIVATE
  InvarLanguageServer InvarLink nlohmann_json::nlohmann_json)
