// XXH3, in 64 and in 128 bits.

#include "invar/Link/Hashes.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/xxhash.h"

namespace invar {

std::uint64_t hashOfBytes(llvm::StringRef Bytes) {
  return llvm::xxh3_64bits(Bytes);
}

std::string digestOf(llvm::StringRef Bytes) {
  const llvm::XXH128_hash_t Hash =
      llvm::xxh3_128bits(llvm::arrayRefFromStringRef(Bytes));
  return llvm::formatv("{0:x-16}{1:x-16}", Hash.high64, Hash.low64);
}

static std::string headingOf(llvm::StringRef Format, llvm::StringRef Payload) {
  return Format.str() + " " + digestOf(Payload) + "\n";
}

std::string seal(llvm::StringRef Format, llvm::StringRef Payload) {
  return headingOf(Format, Payload).append(Payload);
}

std::optional<llvm::StringRef> unseal(llvm::StringRef Format,
                                      llvm::StringRef Bytes) {
  const llvm::StringRef Payload = Bytes.split('\n').second;
  if (!Bytes.starts_with(headingOf(Format, Payload)))
    return std::nullopt;
  return Payload;
}

} // namespace invar
