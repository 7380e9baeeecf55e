invar_stage(Infer InvarRule InvarSolver)
