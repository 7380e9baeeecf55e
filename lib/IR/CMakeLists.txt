invar_stage(IR LLVM)
