// Turns the compiler's places into the editor's.

#include "lsp/Places.h"

#include "llvm/Support/FileSystem.h"

namespace invar::lsp {

Uri uriOfPath(llvm::StringRef Path) {
  return llvm::expectedToOptional(Uri::fromFile(Path)).value_or(Uri());
}

Places::Places(EditorFiles &Files) : Files(Files) {
  for (const Buffer &Each : Files.job().Buffers)
    Sources.setText(Each.Name.file(), Each.Text);
}

/// An open file has the name that the editor gave it.
const Uri &Places::uriOf(llvm::StringRef File) {
  auto [Known, Fresh] = Uris.try_emplace(File);
  if (!Fresh)
    return Known->second;
  if (const Buffer *Open = Files.bufferAt(File))
    Known->second = Open->Name;
  else if (llvm::sys::fs::exists(File))
    Known->second = uriOfPath(Sources.realName(File));
  return Known->second;
}

/// An error at the end of a file is in the blanks after the editor's text.
llvm::lsp::Position Places::positionOf(llvm::StringRef File, unsigned Line,
                                       unsigned Column) {
  if (Line > Sources.lineCount(File)) {
    Line = Sources.lineCount(File);
    Column = UINT_MAX;
  }
  Line = std::max(Line, 1U);
  Column =
      std::clamp<std::size_t>(Column, 1, Sources.line(File, Line).size() + 1);
  unsigned Units = Sources.column(File, Line, Column);
  // An editor that sends the mark counts it.
  if (Line == 1 && Column > 1 &&
      Sources.text(File).starts_with(ByteOrderMark) && Files.bufferAt(File))
    ++Units;
  return {static_cast<int>(Line - 1), static_cast<int>(Units - 1)};
}

std::optional<llvm::lsp::Location> Places::find(const Location &Where) {
  if (!Where || !uriOf(*Where.File))
    return std::nullopt;
  const llvm::StringRef File = *Where.File;
  llvm::lsp::Range Text = positionOf(File, Where.Line, Where.Column);
  if (Where.EndLine != 0)
    Text.end =
        std::max(Text.start, positionOf(File, Where.EndLine, Where.EndColumn));
  return llvm::lsp::Location(uriOf(File), Text);
}

llvm::lsp::Location Places::top() {
  const Uri &Main = Files.job().Main;
  return {Main, {{0, 0}, positionOf(Main.file(), 1, UINT_MAX)}};
}

} // namespace invar::lsp
