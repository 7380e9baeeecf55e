// Lets the frontend's own errors through to clang-tidy.

#ifndef INVAR_TOOLS_TIDY_CUSTOMDIAGNOSTICS_H
#define INVAR_TOOLS_TIDY_CUSTOMDIAGNOSTICS_H

namespace clang {
class DiagnosticsEngine;
} // namespace clang

namespace invar {

/// clang-tidy looks up the compiler's custom diagnostics in a table of its own,
/// where they are missing, and crashes. From now on it gets them as text.
void translateCustomDiagnostics(clang::DiagnosticsEngine &Engine);

} // namespace invar

#endif
