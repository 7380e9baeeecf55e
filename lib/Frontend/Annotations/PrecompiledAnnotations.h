// Finds annotations that were compiled earlier, and so cannot be captured.

#ifndef INVAR_FRONTEND_ANNOTATIONS_PRECOMPILEDANNOTATIONS_H
#define INVAR_FRONTEND_ANNOTATIONS_PRECOMPILEDANNOTATIONS_H

#include <vector>

namespace clang {
class CXXRecordDecl;
class CompilerInstance;
} // namespace clang

namespace invar {

/// Reports an error for each file in a precompiled header or a
/// module that has an annotation.
void reportPrecompiledAnnotations(clang::CompilerInstance &Compiler);

/// Adds the classes that a precompiled header or a module defines, of which no
/// consumer is told, so that options can give them invariants.
void addPrecompiledClasses(clang::CompilerInstance &Compiler,
                           std::vector<clang::CXXRecordDecl *> &Classes);

} // namespace invar

#endif
