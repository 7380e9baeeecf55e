invar_stage(Library InvarIR)
