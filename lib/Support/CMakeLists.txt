invar_stage(Support LLVM)
