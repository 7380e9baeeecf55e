// What the server asks of a checker, and what it gets back.

#ifndef INVAR_TOOLS_LSP_JOB_H
#define INVAR_TOOLS_LSP_JOB_H

#include "llvm/Support/LSP/Protocol.h"

namespace invar::lsp {

using Uri = llvm::lsp::URIForFile;

/// A file as the editor has it.
struct Buffer {
  Uri Name;
  std::string Text;
};

struct Job {
  Uri Main;
  /// The buffer that is likely to be edited next: Main or one of its headers.
  Uri Focus;
  std::vector<Buffer> Buffers;
};

struct Insertion {
  llvm::lsp::Location Where;
  std::string Text;
};

struct Finding {
  Uri File;
  llvm::lsp::Diagnostic Shown;
  /// Empty for an error, and for a file that is not verified.
  std::string Check;
  std::string FixTitle;
  std::vector<Insertion> Fix;
};

struct RoutineHover {
  /// Each place where the routine is named.
  std::vector<llvm::lsp::Location> Mentions;
  std::string Markdown;
};

struct Answer {
  std::vector<Finding> Findings;
  std::vector<RoutineHover> Routines;
  /// The files that were read, by their real paths.
  std::vector<Uri> Inputs;
  bool Verified = false;
};

/// The answer for a file that could not be checked, with a remark at Where.
Answer notVerified(const llvm::lsp::Location &Where, const llvm::Twine &Reason,
                   llvm::lsp::DiagnosticSeverity Severity);

/// Each is one line.
std::string encode(const Job &Asked);
std::string encode(const Answer &Given);
std::optional<Job> decodeJob(llvm::StringRef Line);
std::optional<Answer> decodeAnswer(llvm::StringRef Line);

} // namespace invar::lsp

#endif
