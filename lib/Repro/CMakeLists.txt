invar_stage(Repro InvarDriver InvarLibrary)
