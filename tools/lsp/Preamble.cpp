// Finds the moment at which a compiler has read the headers of a file.

#include "lsp/Preamble.h"

#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"
#include "clang/Lex/PPCallbacks.h"
#include "clang/Lex/Preprocessor.h"

using namespace clang;

namespace invar::lsp {
namespace {

/// The offset of the last include before any code, or 0.
std::size_t lastLeadingInclude(llvm::StringRef Text,
                               const LangOptions &Language) {
  Lexer Raw(SourceLocation(), Language, Text.begin(), Text.begin(), Text.end());
  std::size_t Last = 0;
  bool NamesDirective = false;
  for (Token Next; !Raw.LexFromRawLexer(Next);) {
    if (Next.isAtStartOfLine() && Next.isNot(tok::hash))
      break;
    if (NamesDirective && Next.is(tok::raw_identifier) &&
        Next.getRawIdentifier().starts_with("include"))
      Last = Raw.getCurrentBufferOffset();
    NamesDirective = Next.isAtStartOfLine();
  }
  return Last;
}

/// In each of these callbacks the lexer is between two lines, with no token in
/// hand.
class PreambleWatcher : public PPCallbacks {
public:
  PreambleWatcher(Preprocessor &PP, llvm::StringRef Text, Pause AtEnd)
      : PP(PP), Text(Text), AtEnd(AtEnd),
        LastInclude(lastLeadingInclude(Text, PP.getLangOpts())) {}

  void FileChanged(SourceLocation, FileChangeReason Reason,
                   SrcMgr::CharacteristicKind, FileID Left) override {
    if (Reason == ExitFile && Outermost && Left == File)
      Done = true;
    else if (Reason == ExitFile)
      pauseIfPast();
    else if (Reason == EnterFile)
      enter();
  }
  void FileSkipped(const FileEntryRef &, const Token &,
                   SrcMgr::CharacteristicKind) override {
    pauseIfPast();
  }
  void SourceRangeSkipped(SourceRange, SourceLocation) override {
    pauseIfPast();
  }

private:
  /// The current lexer, if it reads Text.
  Lexer *reader() const {
    auto *Current = static_cast<Lexer *>(PP.getCurrentLexer());
    return !Done && Current && Current->getBuffer().data() == Text.data()
               ? Current
               : nullptr;
  }
  void enter();
  void pauseIfPast();
  void pause();

  Preprocessor &PP;
  llvm::StringRef Text;
  Pause AtEnd;
  std::size_t LastInclude;
  /// Of the first inclusion.
  Lexer *Outermost = nullptr;
  FileID File;
  bool Done = false;
};

void PreambleWatcher::enter() {
  if (!reader())
    return;
  // A file that includes itself would be read to its end.
  if (Outermost)
    return pause();
  Outermost = reader();
  File = Outermost->getFileID();
  // The main file is entered before the predefined macros.
  if (File != PP.getSourceManager().getMainFileID())
    pauseIfPast();
}

void PreambleWatcher::pauseIfPast() {
  if (reader() && Outermost->getCurrentBufferOffset() >= LastInclude)
    pause();
}

void PreambleWatcher::pause() {
  Done = true;
  AtEnd(Outermost->getCurrentBufferOffset());
  PP.getSourceManager()
      .getSLocEntry(File)
      .getFile()
      .getContentCache()
      .SourceLineCache = {};
}

} // namespace

void pauseAfterPreamble(Preprocessor &PP, llvm::StringRef Text, Pause AtEnd) {
  PP.addPPCallbacks(std::make_unique<PreambleWatcher>(PP, Text, AtEnd));
}

} // namespace invar::lsp
