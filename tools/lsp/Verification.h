// One job, from its settings to its answer.

#ifndef INVAR_TOOLS_LSP_VERIFICATION_H
#define INVAR_TOOLS_LSP_VERIFICATION_H

#include "lsp/EditorFiles.h"
#include "lsp/Preamble.h"

namespace invar {
struct Options;
} // namespace invar

namespace invar::lsp {

/// Answers the job that Files has after AfterPreamble, which may change it.
/// Meant to be the last act of a process: it changes the working folder, and
/// does not free the compiler.
Answer verifyJob(const llvm::IntrusiveRefCntPtr<EditorFiles> &Files,
                 const Options &Given, Pause AfterPreamble);

} // namespace invar::lsp

#endif
