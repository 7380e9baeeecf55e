// 'invar lsp': the language server on standard input and output.

#ifndef INVAR_TOOLS_LSP_SERVE_H
#define INVAR_TOOLS_LSP_SERVE_H

namespace invar {

struct Options;

/// Returns the exit status. The process must have no other thread.
int serveEditor(const Options &Given);

} // namespace invar

#endif
