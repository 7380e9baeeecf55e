// Splits files into lines, and counts their characters.

#include "invar/Report/SourceCache.h"

#include "invar/Report/Paths.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

namespace invar {
namespace {

using llvm::StringRef;

/// The bytes in the first character of Text; 1 if that is not UTF-8.
unsigned characterSize(StringRef Text) {
  return std::max(
      1U, llvm::getUTF8SequenceSize(Text.bytes_begin(), Text.bytes_end()));
}

} // namespace

SourceCache::Contents::Contents(StringRef Bytes) : Text(Bytes), LineStarts{0} {
  for (std::size_t I = 0; I < Text.size(); ++I)
    if (Text[I] == '\n' || (Text[I] == '\r' && Text[I + 1] != '\n'))
      LineStarts.push_back(I + 1);
}

const std::string &SourceCache::realName(StringRef File) {
  auto [Known, Fresh] = RealNames.try_emplace(File);
  if (Fresh)
    Known->second = realPath(File);
  return Known->second;
}

const SourceCache::Contents &SourceCache::contents(StringRef File) {
  const std::string &Name = realName(File);
  if (const auto Known = Files.find(Name); Known != Files.end())
    return Known->second;
  // To read a pipe a second time would wait for ever.
  std::unique_ptr<llvm::MemoryBuffer> Buffer;
  if (llvm::sys::fs::is_regular_file(Name))
    if (auto Read = llvm::MemoryBuffer::getFile(Name))
      Buffer = std::move(*Read);
  return Files.try_emplace(Name, Buffer ? Buffer->getBuffer() : "")
      .first->second;
}

void SourceCache::setText(StringRef File, StringRef Text) {
  Files.insert_or_assign(realName(File), Contents(Text));
}

StringRef SourceCache::text(StringRef File) { return contents(File).Text; }

unsigned SourceCache::lineCount(StringRef File) {
  return contents(File).LineStarts.size();
}

StringRef SourceCache::line(StringRef File, unsigned Line) {
  const Contents &Whole = contents(File);
  if (Line == 0 || Line > Whole.LineStarts.size())
    return "";
  const StringRef Rest =
      StringRef(Whole.Text).substr(Whole.LineStarts[Line - 1]);
  return Rest.substr(0, Rest.find_first_of("\r\n"));
}

unsigned SourceCache::column(StringRef File, unsigned Line,
                             unsigned ByteColumn) {
  if (ByteColumn == 0)
    return 0;
  StringRef Before = line(File, Line).take_front(ByteColumn - 1);
  unsigned Column = ByteColumn - Before.size();
  if (Line == 1)
    Before.consume_front(ByteOrderMark);
  while (!Before.empty()) {
    const unsigned Size = characterSize(Before);
    Column += Size == 4 ? 2 : 1;
    Before = Before.drop_front(Size);
  }
  return Column;
}

std::string asUtf8(StringRef Text) {
  std::string Result;
  while (!Text.empty()) {
    const unsigned Size = characterSize(Text);
    const unsigned char First = Text.front();
    if (Size == 1 && !llvm::isASCII(Text.front()))
      Result += {static_cast<char>(0xC0 | First >> 6),
                 static_cast<char>(0x80 | (First & 0x3F))};
    else
      Result += Text.take_front(Size);
    Text = Text.drop_front(Size);
  }
  return Result;
}

} // namespace invar
