invar_stage(Analysis InvarIR)
