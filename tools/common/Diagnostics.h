// Findings as Clang's diagnostics.

#ifndef INVAR_TOOLS_COMMON_DIAGNOSTICS_H
#define INVAR_TOOLS_COMMON_DIAGNOSTICS_H

#include "invar/Report/Results.h"

namespace clang {
class DiagnosticsEngine;
} // namespace clang

namespace invar {

/// Emits a warning, with its notes and fix-its, for each obligation that is not
/// proved. Engine must use the source manager that the places come from.
void emitFindings(llvm::ArrayRef<Obligation> Obligations,
                  clang::DiagnosticsEngine &Engine);

} // namespace invar

#endif
