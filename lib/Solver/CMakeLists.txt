invar_stage(Solver InvarRules InvarIR ${Z3_LIBRARY})
