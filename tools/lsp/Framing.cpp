// Cuts the editor's stream of bytes into messages.

#include "lsp/Framing.h"

#include <utility>

namespace invar::lsp {
namespace {

constexpr llvm::StringLiteral LengthField = "Content-Length:";
constexpr llvm::StringLiteral HeaderEnd = "\r\n\r\n";
constexpr std::size_t LongestHeader = 1024;

} // namespace

void FrameReader::feed(llvm::StringRef Bytes) {
  Received.erase(0, std::exchange(Used, 0));
  Received += Bytes;
}

/// Other fields may come first, but the end of a header may not.
llvm::Error FrameReader::skipToLength() {
  const llvm::StringRef Rest = llvm::StringRef(Received).drop_front(Used);
  const std::size_t Field = Rest.find_insensitive(LengthField);
  const llvm::StringRef Before = Rest.take_front(Field);
  const bool Stray =
      Before.size() > LongestHeader || Before.contains(HeaderEnd);
  if (Field != llvm::StringRef::npos)
    Used += Field;
  else if (Stray)
    Used += Rest.drop_back(std::min(Rest.size(), LengthField.size())).size();
  if (Stray && !std::exchange(Lost, true))
    return llvm::createStringError("a message has no Content-Length");
  return llvm::Error::success();
}

llvm::Expected<std::optional<std::string>> FrameReader::next() {
  if (llvm::Error Stray = skipToLength())
    return Stray;
  llvm::StringRef Rest = llvm::StringRef(Received).drop_front(Used);
  if (!Rest.consume_front_insensitive(LengthField))
    return std::nullopt;
  const std::size_t End = Rest.take_front(LongestHeader).find(HeaderEnd);
  if (End == llvm::StringRef::npos && Rest.size() < LongestHeader)
    return std::nullopt;

  std::size_t Length = 0;
  Lost = End == llvm::StringRef::npos ||
         Rest.split('\r').first.trim().getAsInteger(10, Length) ||
         Length > LongestMessage;
  if (Lost) {
    Used += LengthField.size();
    return llvm::createStringError("Content-Length must be a number up to " +
                                   llvm::Twine(LongestMessage));
  }
  Rest = Rest.drop_front(End + HeaderEnd.size());
  if (Rest.size() < Length)
    return std::nullopt;
  Used = Received.size() - Rest.size() + Length;
  return Rest.take_front(Length).str();
}

} // namespace invar::lsp
