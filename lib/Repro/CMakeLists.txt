invar_stage(Repro InvarSolver InvarLibrary)
# It builds the library's classes from the fields that their models have.
target_include_directories(InvarRepro PRIVATE ${PROJECT_SOURCE_DIR}/lib)
