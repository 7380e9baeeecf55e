invar_stage(Driver InvarReport InvarRules)
foreach(stage Solver Analysis)
  if(TARGET Invar${stage})
    target_link_libraries(InvarDriver PUBLIC Invar${stage})
  endif()
endforeach()
set_source_files_properties(Options.cpp PROPERTIES
  COMPILE_DEFINITIONS INVAR_VERSION="${PROJECT_VERSION}")
