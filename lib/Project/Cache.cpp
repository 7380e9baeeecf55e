// One file for each entry, with a checksum, renamed into place once it is
// whole.

#include "invar/Project/Cache.h"

#include "invar/Driver/TextFile.h"
#include "invar/Link/Hashes.h"
#include "invar/Project/BuildIdentity.h"

#include "llvm/Support/CachePruning.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

namespace invar {
namespace {

constexpr llvm::StringLiteral FormatAndVersion = "invar-cache 3 ";
constexpr std::chrono::days KeptUnused(14);
constexpr std::uint64_t LeastCapacity = std::uint64_t{1} << 30;
/// A large project has room for this many times what one run uses.
constexpr std::uint64_t RunsKept = 4;

} // namespace

Cache::Cache(std::string Folder)
    : Folder(std::move(Folder)),
      Build(this->Folder.empty() ? "" : buildIdentity()) {}

// LLVM prunes only files with this prefix, so it spares all that is not ours.
std::string Cache::nameOf(llvm::StringRef Key) const {
  return "llvmcache-" +
         digestOf(toBytes(FormatAndVersion.str(), Build, Key.str()));
}

std::optional<std::string> Cache::load(llvm::StringRef Key) {
  if (Folder.empty())
    return std::nullopt;
  const std::string Name = nameOf(Key);
  const auto File = llvm::MemoryBuffer::getFile(
      Folder + "/" + Name, /*IsText=*/false, /*RequiresNullTerminator=*/false,
      /*IsVolatile=*/true);
  if (!File)
    return std::nullopt;
  const std::optional<llvm::StringRef> Value =
      unseal(FormatAndVersion.str() + Name, (*File)->getBuffer());
  if (!Value)
    return std::nullopt;
  BytesInUse += Value->size();
  return Value->str();
}

void Cache::store(llvm::StringRef Key, llvm::StringRef Value) {
  if (Folder.empty() || !Failure.empty())
    return;
  BytesInUse += Value.size();
  const std::string Name = nameOf(Key);
  std::error_code Code = llvm::sys::fs::create_directories(Folder);
  if (!Code)
    Code = writeWhole(Folder + "/" + Name,
                      seal(FormatAndVersion.str() + Name, Value));
  if (Code)
    Failure = "cannot write to the cache '" + Folder + "': " + Code.message();
}

void Cache::prune() const {
  if (Folder.empty() || !Failure.empty())
    return;
  llvm::CachePruningPolicy Policy;
  Policy.Expiration = KeptUnused;
  Policy.MaxSizeBytes = std::max(LeastCapacity, RunsKept * BytesInUse);
  llvm::pruneCache(Folder, Policy);
}

} // namespace invar
