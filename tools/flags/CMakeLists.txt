# From a build's commands to a compiler's settings.
invar_stage(Flags InvarFronts InvarProject)
set_source_files_properties(Invocation.cpp PROPERTIES
  COMPILE_DEFINITIONS INVAR_CLANG_DRIVER="${LLVM_TOOLS_BINARY_DIR}/clang++")
