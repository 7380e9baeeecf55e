# LLVM's LSP library is part of the shared libLLVM.
invar_stage(LanguageServer InvarFlags)
set_source_files_properties(Server.cpp PROPERTIES
  COMPILE_DEFINITIONS INVAR_VERSION="${PROJECT_VERSION}")
