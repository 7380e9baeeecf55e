# Clang, LLVM and Z3 are shared libraries, which the compiler has loaded already.
add_library(Invar MODULE Plugin.cpp BuildTools.cpp)
target_link_libraries(Invar PRIVATE InvarFronts InvarHostVersion)
target_link_options(Invar PRIVATE LINKER:--no-undefined)
