file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(invar ${sources})
target_link_libraries(invar PRIVATE InvarFronts InvarLink InvarProject)
set_source_files_properties(Invocation.cpp PROPERTIES
  COMPILE_DEFINITIONS INVAR_CLANG_DRIVER="${LLVM_TOOLS_BINARY_DIR}/clang++")
