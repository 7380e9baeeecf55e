foreach(stage IR Library Frontend Analysis Link Rules Solver Report Driver Project
        Repro)
  add_subdirectory(${stage})
endforeach()
