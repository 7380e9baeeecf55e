foreach(stage IR Library Frontend Analysis Link Rules Solver Report Driver)
  add_subdirectory(${stage})
endforeach()
