// Annotations that an option gives by name, for code that cannot be edited.

#ifndef INVAR_FRONTEND_ANNOTATIONS_NAMEDANNOTATIONS_H
#define INVAR_FRONTEND_ANNOTATIONS_NAMEDANNOTATIONS_H

#include "AttributeCapture.h"

#include "invar/Frontend/Frontend.h"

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

/// The same for functions. A name may end in a list of parameter types.
void attachNamedContracts(clang::Sema &Actions,
                          llvm::ArrayRef<NamedContract> Contracts,
                          AttributeCapture &Capture);

} // namespace invar

#endif
