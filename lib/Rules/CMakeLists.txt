invar_stage(Rules InvarIR)
