// Numbers as LEB128, text with its length in front, and checksums.

#include "invar/Project/Bytes.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/LEB128.h"
#include "llvm/Support/xxhash.h"

#include <random>

namespace invar {

void ByteWriter::writeNumber(std::uint64_t Value) {
  llvm::raw_string_ostream Out(Bytes);
  llvm::encodeULEB128(Value, Out);
}

void ByteWriter::write(llvm::StringRef Text) {
  write(Text.size());
  Bytes += Text;
}

void ByteWriter::write(const std::shared_ptr<const std::string> &Text) {
  write(Text != nullptr);
  if (Text)
    write(*Text);
}

std::uint64_t ByteReader::readNumber() {
  if (Damaged)
    return 0;
  unsigned Length = 0;
  const char *Fault = nullptr;
  const std::uint64_t Value = llvm::decodeULEB128(Rest.bytes_begin(), &Length,
                                                  Rest.bytes_end(), &Fault);
  Damaged = Fault != nullptr;
  Rest = Rest.substr(Length);
  return Value;
}

llvm::StringRef ByteReader::readText() {
  const std::uint64_t Length = readNumber();
  Damaged |= Length > Rest.size();
  if (Damaged)
    return "";
  return std::exchange(Rest, Rest.drop_front(Length)).take_front(Length);
}

void ByteReader::read(std::shared_ptr<const std::string> &Text) {
  if (readNumber() == 0)
    return;
  const llvm::StringRef Read = readText();
  std::shared_ptr<const std::string> &Known = Shared[Read];
  if (!Known)
    Known = std::make_shared<const std::string>(Read);
  Text = Known;
}

std::string hashOf(llvm::StringRef Bytes) {
  const llvm::XXH128_hash_t Hash =
      llvm::xxh3_128bits(llvm::arrayRefFromStringRef(Bytes));
  return llvm::formatv("{0:x-16}{1:x-16}", Hash.high64, Hash.low64);
}

static std::string headerOf(llvm::StringRef Format, llvm::StringRef Payload) {
  return Format.str() + " " + hashOf(Payload) + "\n";
}

std::error_code writeSealed(llvm::StringRef Path, llvm::StringRef Format,
                            llvm::StringRef Payload) {
  // llvm::writeToOutput would make a fatal error of a full disk, and takes a
  // '%' in the folder's name for a random digit.
  namespace fs = llvm::sys::fs;
  fs::file_status Present;
  const bool Device = !fs::status(Path, Present) && fs::is_other(Present);
  const std::string Draft =
      Device ? Path.str()
             : llvm::formatv("{0}.{1:x-}.tmp", Path, std::random_device()());
  std::error_code Code;
  llvm::raw_fd_ostream Out(Draft, Code,
                           Device ? fs::CD_OpenExisting : fs::CD_CreateNew);
  if (Code)
    return Code;
  Out << headerOf(Format, Payload) << Payload;
  Out.close();
  Code = Out.error();
  Out.clear_error();
  if (Device)
    return Code;
  if (!Code)
    Code = fs::rename(Draft, Path);
  if (Code)
    std::ignore = fs::remove(Draft);
  return Code;
}

std::optional<llvm::StringRef> unseal(llvm::StringRef Format,
                                      llvm::StringRef Bytes) {
  const llvm::StringRef Payload = Bytes.split('\n').second;
  if (!Bytes.starts_with(headerOf(Format, Payload)))
    return std::nullopt;
  return Payload;
}

} // namespace invar
