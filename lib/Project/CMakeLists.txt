invar_stage(Project InvarDriver InvarLink)
