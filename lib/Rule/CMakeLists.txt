invar_stage(Rule InvarExec)
