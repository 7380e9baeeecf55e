// Applies the editor's changes to a text.

#ifndef INVAR_TOOLS_LSP_EDITS_H
#define INVAR_TOOLS_LSP_EDITS_H

#include "llvm/Support/LSP/Protocol.h"

namespace invar::lsp {

/// Columns count UTF-16 units, where LLVM's own 'applyTo' counts bytes. A
/// position past the end of its line or of the text means that end.
void applyChange(const llvm::lsp::TextDocumentContentChangeEvent &Change,
                 std::string &Text);

} // namespace invar::lsp

#endif
