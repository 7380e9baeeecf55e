// Finds annotations that were compiled earlier, and so cannot be captured.

#ifndef INVAR_FRONTEND_PRECOMPILEDANNOTATIONS_H
#define INVAR_FRONTEND_PRECOMPILEDANNOTATIONS_H

namespace clang {
class CompilerInstance;
} // namespace clang

namespace invar {

/// Reports an error for each file in a precompiled header or a
/// module that has an annotation.
void reportPrecompiledAnnotations(clang::CompilerInstance &Compiler);

} // namespace invar

#endif
