invar_stage(Solver InvarSupport InvarLibrary InvarLink ${Z3_LIBRARY})
