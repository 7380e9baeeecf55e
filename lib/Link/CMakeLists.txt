invar_stage(Link InvarAnalysis InvarIR)
