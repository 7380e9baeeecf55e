// Plain structures as bytes, for the cache, shards and worker processes.

#ifndef INVAR_PROJECT_BYTES_H
#define INVAR_PROJECT_BYTES_H

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Error.h"

#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace invar {

/// A structure takes part by having a function fieldsOf that ties its fields.
template <typename T>
concept HasFields = requires(T &Value) { fieldsOf(Value); };
template <typename T>
concept WholeNumber = std::is_integral_v<T> || std::is_enum_v<T>;

class ByteWriter {
public:
  void write(WholeNumber auto Value) {
    writeNumber(static_cast<std::uint64_t>(Value));
  }
  void write(llvm::StringRef Text);
  void write(const std::shared_ptr<const std::string> &Text);
  template <typename T> void write(const std::vector<T> &Items) {
    write(Items.size());
    for (const T &Item : Items)
      write(Item);
  }
  template <HasFields T> void write(const T &Value) {
    std::apply([this](const auto &...Field) { (this->write(Field), ...); },
               fieldsOf(const_cast<T &>(Value)));
  }

  std::string Bytes;

private:
  void writeNumber(std::uint64_t Value);
};

/// Takes any bytes. Once they make no sense, all that it reads is empty.
class ByteReader {
public:
  explicit ByteReader(llvm::StringRef Bytes) : Rest(Bytes) {}

  template <WholeNumber T> void read(T &Value) {
    Value = static_cast<T>(readNumber());
  }
  void read(std::string &Text) { Text = readText(); }
  void read(std::shared_ptr<const std::string> &Text);
  template <typename T> void read(std::vector<T> &Items) {
    for (std::uint64_t Left = readNumber(); Left != 0 && !Damaged; --Left)
      read(Items.emplace_back());
  }
  template <HasFields T> void read(T &Value) {
    std::apply([this](auto &...Field) { (this->read(Field), ...); },
               fieldsOf(Value));
  }

  /// Whether all bytes were read, and made sense.
  bool finished() const { return !Damaged && Rest.empty(); }

private:
  std::uint64_t readNumber();
  llvm::StringRef readText();

  llvm::StringRef Rest;
  bool Damaged = false;
  llvm::StringMap<std::shared_ptr<const std::string>> Shared;
};

template <typename... Parts> std::string toBytes(const Parts &...Part) {
  ByteWriter Writer;
  (Writer.write(Part), ...);
  return std::move(Writer.Bytes);
}

template <typename T> std::optional<T> fromBytes(llvm::StringRef Bytes) {
  ByteReader Reader(Bytes);
  T Value;
  Reader.read(Value);
  return Reader.finished() ? std::optional(std::move(Value)) : std::nullopt;
}

/// 32 hexadecimal digits.
std::string hashOf(llvm::StringRef Bytes);

/// Writes a line with Format, which includes its version, and a checksum, and
/// then Payload. The file appears whole or not at all.
std::error_code writeSealed(llvm::StringRef Path, llvm::StringRef Format,
                            llvm::StringRef Payload);
/// The payload, unless Bytes are damaged or of another format.
std::optional<llvm::StringRef> unseal(llvm::StringRef Format,
                                      llvm::StringRef Bytes);

} // namespace invar

#endif
