invar_stage(Rules InvarMemory)
