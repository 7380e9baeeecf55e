// Invariants that an option gives to a class, for code that cannot be edited.

#ifndef INVAR_FRONTEND_ANNOTATIONS_NAMEDINVARIANTS_H
#define INVAR_FRONTEND_ANNOTATIONS_NAMEDINVARIANTS_H

#include "AttributeCapture.h"

namespace clang {
class CXXRecordDecl;
} // namespace clang

namespace invar {

/// Attaches Option, which reads "ns::Class: expression", to those of Classes
/// that it names, perhaps with '*'. Warns if there is none although one is
/// Expected.
void attachNamedInvariant(clang::Sema &Actions, llvm::StringRef Option,
                          llvm::ArrayRef<clang::CXXRecordDecl *> Classes,
                          AttributeCapture &Capture, bool Expected);

} // namespace invar

#endif
