# A stage may include only the stages before it; test/Scripts/layers.test checks.
foreach(stage Support IR Library Frontend Analysis Link Memory Exec Rule Solver Infer Report
        Driver Project Repro ModelTest)
  add_subdirectory(${stage})
endforeach()
