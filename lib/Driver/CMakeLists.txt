invar_stage(Driver InvarReport InvarInfer)
set_source_files_properties(Options.cpp PROPERTIES
  COMPILE_DEFINITIONS INVAR_VERSION="${PROJECT_VERSION}")
target_link_libraries(InvarDriver PRIVATE nlohmann_json::nlohmann_json)
