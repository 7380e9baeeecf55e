invar_stage(Solver InvarSupport InvarLibrary ${Z3_LIBRARY})
