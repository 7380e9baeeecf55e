# What the module needs of clang-tidy, it finds in the executable that loads it.
add_library(InvarTidy MODULE Module.cpp CheckOptions.cpp CustomDiagnostics.cpp)
target_link_libraries(InvarTidy PRIVATE InvarFronts InvarHostVersion)
target_include_directories(InvarTidy PRIVATE ${PROJECT_SOURCE_DIR}/lib)
