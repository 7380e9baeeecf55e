// Turns the compiler's places into the editor's.

#ifndef INVAR_TOOLS_LSP_PLACES_H
#define INVAR_TOOLS_LSP_PLACES_H

#include "lsp/EditorFiles.h"

#include "invar/IR/Location.h"
#include "invar/Report/SourceCache.h"

namespace invar::lsp {

class Places {
public:
  explicit Places(EditorFiles &Files);

  /// Nothing for a place that is in no file.
  std::optional<llvm::lsp::Location> find(const Location &Where);
  /// The first line of the job's file, for what has no better place.
  llvm::lsp::Location top();
  /// With the editor's buffers in it.
  SourceCache &sources() { return Sources; }

private:
  const Uri &uriOf(llvm::StringRef File);
  llvm::lsp::Position positionOf(llvm::StringRef File, unsigned Line,
                                 unsigned Column);

  EditorFiles &Files;
  SourceCache Sources;
  llvm::StringMap<Uri> Uris;
};

/// Empty unless Path is absolute.
Uri uriOfPath(llvm::StringRef Path);

} // namespace invar::lsp

#endif
