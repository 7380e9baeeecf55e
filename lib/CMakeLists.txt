# A stage may include only the stages before it; test/Scripts/layers.test checks.
foreach(stage Support IR Library Frontend Analysis Link Memory Rules Solver Report
        Driver Project Repro)
  add_subdirectory(${stage})
endforeach()
