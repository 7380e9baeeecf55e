# LLVM's LSP library is part of the shared libLLVM.
invar_stage(LanguageServer InvarFlags)
