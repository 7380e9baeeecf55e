// Finds the moment at which a compiler has read the headers of a file.

#ifndef INVAR_TOOLS_LSP_PREAMBLE_H
#define INVAR_TOOLS_LSP_PREAMBLE_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"

namespace clang {
class Preprocessor;
} // namespace clang

namespace invar::lsp {

/// Is told how many bytes of a file have been read, and may overwrite the rest.
using Pause = llvm::function_ref<void(std::size_t Consumed)>;

/// Calls AtEnd at most once, when PP is past the includes with which Text
/// begins. Text is the very memory from which PP will read that file.
void pauseAfterPreamble(clang::Preprocessor &PP, llvm::StringRef Text,
                        Pause AtEnd);

} // namespace invar::lsp

#endif
