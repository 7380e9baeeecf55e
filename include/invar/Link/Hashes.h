// Hashes that are the same on every machine, and the checksum of stored bytes.

#ifndef INVAR_LINK_HASHES_H
#define INVAR_LINK_HASHES_H

#include "invar/Link/Channel.h"

namespace invar {

/// For the keys of tables.
std::uint64_t hashOfBytes(llvm::StringRef Bytes);
template <class... Types> std::uint64_t hashOf(const Types &...Values) {
  return hashOfBytes(toBytes(Values...));
}

/// 32 hexadecimal digits, to stand for Bytes from one run to the next.
std::string digestOf(llvm::StringRef Bytes);

/// A line with Format, which includes its version, and a checksum; then
/// Payload.
std::string seal(llvm::StringRef Format, llvm::StringRef Payload);
/// The payload, unless Bytes are damaged or of another format.
std::optional<llvm::StringRef> unseal(llvm::StringRef Format,
                                      llvm::StringRef Bytes);

} // namespace invar

#endif
