// A hash table in which a new answer may take the place of an old one.

#include "lsp/SharedAnswers.h"

#include "invar/Link/Hashes.h"

#include <sys/mman.h>

namespace invar::lsp {

/// 128 MiB of addresses, of which only the pages in use take memory.
constexpr std::size_t SlotCount = 8192, SlotBytes = 16384;
/// How many slots a key may be in.
constexpr std::size_t Probes = 8;

struct SharedAnswers::Slot {
  /// Size is 0 in a slot that has never been used.
  std::uint64_t Hash, Size;
  char Sealed[SlotBytes - 2 * sizeof(std::uint64_t)];
};

SharedAnswers::SharedAnswers() {
  void *Memory = mmap(nullptr, SlotCount * sizeof(Slot), PROT_READ | PROT_WRITE,
                      MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (Memory != MAP_FAILED)
    Slots = static_cast<Slot *>(Memory);
}

SharedAnswers::~SharedAnswers() {
  if (Slots)
    munmap(Slots, SlotCount * sizeof(Slot));
}

SharedAnswers::Slot &SharedAnswers::slotFor(std::uint64_t Hash) {
  for (std::size_t Probe = 0; Probe < Probes; ++Probe)
    if (Slot &Next = Slots[(Hash + Probe) % SlotCount];
        Next.Size == 0 || Next.Hash == Hash)
      return Next;
  return Slots[Hash % SlotCount];
}

std::optional<std::string> SharedAnswers::load(llvm::StringRef Key) {
  if (!Slots)
    return std::nullopt;
  const Slot &Found = slotFor(hashOfBytes(Key));
  // Checks a copy, as another process may be writing.
  const std::string Sealed = llvm::StringRef(Found.Sealed, sizeof Found.Sealed)
                                 .substr(0, Found.Size)
                                 .str();
  const std::optional<llvm::StringRef> Payload = unseal("", Sealed);
  const auto Entry =
      fromBytes<std::pair<std::string, std::string>>(Payload.value_or(""));
  if (!Entry || Entry->first != Key)
    return std::nullopt;
  return Entry->second;
}

void SharedAnswers::store(llvm::StringRef Key, llvm::StringRef Answer) {
  const std::string Sealed = seal("", toBytes(Key.str(), Answer.str()));
  if (!Slots || Sealed.size() > sizeof Slot::Sealed)
    return;
  const std::uint64_t Hash = hashOfBytes(Key);
  Slot &Chosen = slotFor(Hash);
  Sealed.copy(Chosen.Sealed, Sealed.size());
  Chosen.Hash = Hash;
  Chosen.Size = Sealed.size();
}

} // namespace invar::lsp
