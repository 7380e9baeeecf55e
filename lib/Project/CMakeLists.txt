invar_stage(Project InvarRules)
