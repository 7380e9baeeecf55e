# Clang, LLVM and Z3 are shared libraries, which the compiler has loaded already.
add_library(Invar MODULE Plugin.cpp)
target_link_libraries(Invar PRIVATE InvarFronts)
target_link_options(Invar PRIVATE LINKER:--no-undefined)
