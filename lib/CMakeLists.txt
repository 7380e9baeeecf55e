foreach(stage IR Library Frontend Analysis Rules Solver Report Driver)
  add_subdirectory(${stage})
endforeach()
