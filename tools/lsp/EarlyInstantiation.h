// Does once, after the headers, work that a compiler leaves to the end.

#ifndef INVAR_TOOLS_LSP_EARLYINSTANTIATION_H
#define INVAR_TOOLS_LSP_EARLYINSTANTIATION_H

namespace clang {
class Sema;
} // namespace clang

namespace invar::lsp {

/// Instantiates the pending functions that involve nothing but the standard
/// library, since no later code can change their meaning.
void instantiateStandardFunctions(clang::Sema &Actions);

} // namespace invar::lsp

#endif
