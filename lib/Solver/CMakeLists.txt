invar_stage(Solver InvarRules InvarLibrary ${Z3_LIBRARY})
