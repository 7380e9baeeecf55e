// Finds our attributes among tokens and takes their arguments away.

#ifndef INVAR_FRONTEND_ANNOTATIONS_ATTRIBUTESCANNER_H
#define INVAR_FRONTEND_ANNOTATIONS_ATTRIBUTESCANNER_H

#include "clang/Lex/Token.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"

#include <deque>
#include <optional>
#include <vector>

namespace invar {

enum class AttributeKind { Invariant, Pre, Post, CallbackFree, Misspelled };

/// One of our attributes as it stands in the source, after macro expansion.
struct WrittenAttribute {
  AttributeKind Kind = AttributeKind::Invariant;
  llvm::StringRef Name;
  clang::SourceLocation Where;
  /// The closing parenthesis, if there is one.
  clang::SourceLocation End;
  std::vector<clang::Token> Arguments;

  /// Whether Identifier is among the arguments.
  bool mentions(const clang::IdentifierInfo *Identifier) const;
};

/// Clang would parse the arguments at once, before what they name is declared.
/// So each of their tokens is recorded and turned into "", and the parser sees
/// one harmless string. Nothing is read ahead, whatever the input.
class AttributeScanner {
public:
  explicit AttributeScanner(std::deque<WrittenAttribute> &Found)
      : Found(Found) {}

  /// Takes the next token. Returns whether it changed it.
  bool scan(clang::Token &Next);

private:
  enum class State {
    Outside,
    AfterBracket,
    BeforeName,
    AfterUsing,
    AfterName,
    AfterScope,
    InArguments
  };

  void scanBeforeName(const clang::Token &Next);
  void scanAfterName(const clang::Token &Next);
  bool scanArgument(clang::Token &Next);
  void setName(const clang::Token &Next);
  void finishName();

  std::deque<WrittenAttribute> &Found;
  State Now = State::Outside;
  llvm::StringRef CommonScope, Scope, Name;
  clang::SourceLocation Where;
  /// Null within an attribute that is not ours.
  WrittenAttribute *Current = nullptr;
  bool HidesArguments = false;
  llvm::SmallVector<clang::tok::TokenKind, 8> Closers;
};

} // namespace invar

#endif
