// Errors and warnings about annotations, as the compiler's own.

#ifndef INVAR_FRONTEND_COMPLAIN_H
#define INVAR_FRONTEND_COMPLAIN_H

#include "clang/Basic/Diagnostic.h"
#include "clang/Sema/Sema.h"

namespace invar {

template <unsigned N>
clang::DiagnosticBuilder complain(
    clang::DiagnosticsEngine &Engine, clang::SourceLocation Where,
    const char (&Format)[N],
    clang::DiagnosticsEngine::Level Level = clang::DiagnosticsEngine::Error) {
  return Engine.Report(Where, Engine.getCustomDiagID(Level, Format));
}

/// An error that is followed by the instantiations that led to it.
template <unsigned N>
clang::Sema::SemaDiagnosticBuilder complain(clang::Sema &Actions,
                                            clang::SourceLocation Where,
                                            const char (&Format)[N]) {
  return Actions.Diag(Where, Actions.Diags.getCustomDiagID(
                                 clang::DiagnosticsEngine::Error, Format));
}

} // namespace invar

#endif
