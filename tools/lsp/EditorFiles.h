// The files as a compiler sees them: the editor's buffers over the disk.

#ifndef INVAR_TOOLS_LSP_EDITORFILES_H
#define INVAR_TOOLS_LSP_EDITORFILES_H

#include "lsp/Job.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/VirtualFileSystem.h"

#include <set>

namespace invar::lsp {

/// Remembers each answer that it gave, so that it can tell whether a compiler
/// that has stopped half way may carry on with a later job.
class EditorFiles : public llvm::vfs::ProxyFileSystem {
public:
  explicit EditorFiles(Job First);

  llvm::ErrorOr<llvm::vfs::Status> status(const llvm::Twine &Path) override;
  bool exists(const llvm::Twine &Path) override { return bool(status(Path)); }
  llvm::ErrorOr<std::unique_ptr<llvm::vfs::File>>
  openFileForRead(const llvm::Twine &Path) override;

  /// Changes to Next, given that only the first Consumed bytes of the focus
  /// have been read. If anything else that was read or looked for is different
  /// now, this returns false, and the object is of no further use.
  bool advance(Job Next, std::size_t Consumed);

  const Job &job() const { return Current; }
  /// The text of the focus, followed by blanks for it to grow into. It never
  /// moves, and keeps its size.
  llvm::StringRef focus() const { return Padded; }
  /// Null if the editor does not have this file open.
  const Buffer *bufferAt(llvm::StringRef Path);
  /// The real paths of the files that were opened.
  const std::set<std::string> &opened() const { return Opened; }

private:
  struct Entry {
    llvm::ErrorOr<llvm::vfs::Status> Status;
    const Buffer *Unsaved = nullptr;
    /// Differs if the content may.
    std::uint64_t Stamp = 0;
  };

  void adopt(Job Next);
  std::string paddedFocus(std::size_t Size) const;
  llvm::StringRef textOf(const Buffer &Unsaved) const;
  Entry find(llvm::StringRef Path);
  Entry findAndRemember(const llvm::Twine &Path);

  Job Current;
  /// Of those buffers that are on disk too.
  std::map<llvm::sys::fs::UniqueID, const Buffer *> ByIdentity;
  std::string Padded;
  llvm::StringMap<std::uint64_t> Stamps;
  std::set<std::string> Opened;
};

} // namespace invar::lsp

#endif
