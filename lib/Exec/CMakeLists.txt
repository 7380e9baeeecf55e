invar_stage(Exec InvarMemory)
