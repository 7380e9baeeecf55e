foreach(stage IR Library Frontend Analysis Link Rules Solver Report Driver Project)
  add_subdirectory(${stage})
endforeach()
