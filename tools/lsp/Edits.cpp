// Applies the editor's changes to a text.

#include "lsp/Edits.h"

#include "llvm/Support/ConvertUTF.h"

namespace invar::lsp {

static std::size_t offsetOf(llvm::lsp::Position Where, llvm::StringRef Text) {
  constexpr unsigned SurrogatePairBytes = 4;
  llvm::StringRef Rest = Text;
  for (int Line = 0; Line < Where.line && !Rest.empty(); ++Line) {
    Rest = Rest.substr(Rest.find_first_of("\r\n"));
    if (!Rest.consume_front("\r\n"))
      Rest = Rest.substr(1);
  }
  for (int Units = Where.character;
       Units > 0 && !Rest.empty() && Rest[0] != '\r' && Rest[0] != '\n';) {
    const unsigned Bytes = llvm::getNumBytesForUTF8(Rest[0]);
    Units -= Bytes == SurrogatePairBytes ? 2 : 1;
    Rest = Rest.substr(Bytes);
  }
  return Text.size() - Rest.size();
}

void applyChange(const llvm::lsp::TextDocumentContentChangeEvent &Change,
                 std::string &Text) {
  if (!Change.range) {
    Text = Change.text;
    return;
  }
  const auto [Begin, End] = std::minmax(
      {offsetOf(Change.range->start, Text), offsetOf(Change.range->end, Text)});
  Text.replace(Begin, End - Begin, Change.text);
}

} // namespace invar::lsp
