invar_stage(Report InvarRules)
target_link_libraries(InvarReport PRIVATE nlohmann_json::nlohmann_json)
