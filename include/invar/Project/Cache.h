// A folder of entries that earlier runs left, by key.

#ifndef INVAR_PROJECT_CACHE_H
#define INVAR_PROJECT_CACHE_H

#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>

namespace invar {

/// Any number of processes may use one folder, and be killed at any time. An
/// entry that is damaged, or from another build of invar, counts as absent.
class Cache {
public:
  /// With an empty Folder it keeps nothing.
  explicit Cache(std::string Folder);

  std::optional<std::string> load(llvm::StringRef Key);
  void store(llvm::StringRef Key, llvm::StringRef Value);
  /// Removes entries that were long unused, and the oldest if it is too large.
  void prune() const;

  /// Why an entry could not be stored; empty if all were.
  const std::string &failure() const { return Failure; }

private:
  std::string nameOf(llvm::StringRef Key) const;

  std::string Folder, Build, Failure;
  std::uint64_t BytesInUse = 0;
};

} // namespace invar

#endif
