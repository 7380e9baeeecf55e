invar_stage(Memory InvarAnalysis InvarSupport)
