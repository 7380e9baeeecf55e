invar_stage(Report InvarIR)
target_link_libraries(InvarReport PRIVATE nlohmann_json::nlohmann_json)
