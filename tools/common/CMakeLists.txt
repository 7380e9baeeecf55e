invar_stage(Fronts InvarDriver InvarFrontend)
target_include_directories(InvarFronts PUBLIC ${PROJECT_SOURCE_DIR}/tools)
