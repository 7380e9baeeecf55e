// Findings as Clang's diagnostics.

#ifndef INVAR_TOOLS_COMMON_DIAGNOSTICS_H
#define INVAR_TOOLS_COMMON_DIAGNOSTICS_H

#include "invar/Report/Results.h"

namespace clang {
class DiagnosticBuilder;
class DiagnosticsEngine;
class SourceLocation;
} // namespace clang

namespace invar {

/// Invalid where there is no place.
clang::SourceLocation caretOf(const Location &Where);
void underline(const Location &Where, const clang::DiagnosticBuilder &Builder);

/// Emits a warning, with its notes and fix-its, for each obligation that is not
/// proved. Engine must use the source manager that the places come from.
void emitFindings(llvm::ArrayRef<Obligation> Obligations,
                  clang::DiagnosticsEngine &Engine);

} // namespace invar

#endif
