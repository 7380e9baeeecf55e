invar_stage(Rules InvarAnalysis)
