// Runs Clang on the file of a job, as far as the IR.

#ifndef INVAR_TOOLS_LSP_PARSE_H
#define INVAR_TOOLS_LSP_PARSE_H

#include "lsp/EditorFiles.h"
#include "lsp/Mentions.h"
#include "lsp/Preamble.h"
#include "lsp/Settings.h"

namespace invar::lsp {

struct Complaint {
  Note Message;
  std::vector<Note> Notes;
  bool IsError = true;
};

struct ParseErrors {
  /// The first error that is not about an annotation. It is clangd's to report.
  std::optional<Note> InCode;
  /// What is wrong with the compiler's flags.
  std::string InFlags;
  std::vector<Complaint> InAnnotations;
};

/// Passes the IR to Receive, if the file compiles and has annotations. Clang
/// reads only through Files.
ParseErrors
parse(const FileSettings &Settings,
      const llvm::IntrusiveRefCntPtr<EditorFiles> &Files, Pause AfterPreamble,
      llvm::function_ref<void(const Program &, const Mentions &)> Receive);

} // namespace invar::lsp

#endif
