// Finds our attributes among tokens and takes their arguments away.

#include "AttributeScanner.h"

#include "clang/Basic/IdentifierTable.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace clang;

namespace invar {

/// Empty unless Word is an identifier or a keyword.
static llvm::StringRef wordOf(const Token &Word) {
  if (Word.is(tok::raw_identifier))
    return Word.getRawIdentifier();
  if (Word.isAnnotation() || !Word.getIdentifierInfo())
    return {};
  return Word.getIdentifierInfo()->getName();
}

static std::optional<AttributeKind> clauseKind(llvm::StringRef Name) {
  return llvm::StringSwitch<std::optional<AttributeKind>>(Name)
      .Case("invariant", AttributeKind::Invariant)
      .Case("pre", AttributeKind::Pre)
      .Case("post", AttributeKind::Post)
      .Default(std::nullopt);
}

/// Clang would only warn, and the class would look as if it had no faults.
static bool isNearMiss(llvm::StringRef Name) {
  return Name == "callback_free" ||
         (Name.starts_with_insensitive("in") && Name != "invariant" &&
          Name.edit_distance("invariant") <= 2);
}

static std::optional<AttributeKind> kindOf(llvm::StringRef Scope,
                                           llvm::StringRef Name) {
  if (Scope.empty())
    return isNearMiss(Name) ? AttributeKind::Misspelled : clauseKind(Name);
  if (Scope != "invar")
    return std::nullopt;
  if (Name == "callback_free")
    return AttributeKind::CallbackFree;
  return clauseKind(Name).value_or(AttributeKind::Misspelled);
}

static void makeEmptyString(Token &Argument) {
  SourceLocation Where = Argument.getLocation();
  Argument.startToken();
  Argument.setKind(tok::string_literal);
  Argument.setLocation(Where);
  Argument.setLiteralData("\"\"");
  Argument.setLength(2);
}

bool WrittenAttribute::mentions(const IdentifierInfo *Identifier) const {
  return llvm::any_of(Arguments, [&](const Token &Argument) {
    return Argument.is(tok::identifier) &&
           Argument.getIdentifierInfo() == Identifier;
  });
}

bool AttributeScanner::scan(Token &Next) {
  switch (Now) {
  case State::Outside:
    if (Next.is(tok::l_square))
      Now = State::AfterBracket;
    break;
  case State::AfterBracket:
    CommonScope = {};
    Now = Next.is(tok::l_square) ? State::BeforeName : State::Outside;
    break;
  case State::BeforeName:
    scanBeforeName(Next);
    break;
  case State::AfterUsing:
    CommonScope = wordOf(Next);
    Now = State::BeforeName;
    break;
  case State::AfterName:
    scanAfterName(Next);
    break;
  case State::AfterScope:
    Scope = Name;
    setName(Next);
    break;
  case State::InArguments:
    return scanArgument(Next);
  }
  return false;
}

void AttributeScanner::scanBeforeName(const Token &Next) {
  if (Next.isOneOf(tok::comma, tok::colon, tok::ellipsis))
    return;
  if (wordOf(Next) == "using") {
    Now = State::AfterUsing;
    return;
  }
  Scope = CommonScope;
  setName(Next);
}

void AttributeScanner::setName(const Token &Next) {
  Name = wordOf(Next);
  Where = Next.getLocation();
  Now = Name.empty() ? State::Outside : State::AfterName;
}

void AttributeScanner::scanAfterName(const Token &Next) {
  if (Next.is(tok::coloncolon)) {
    Now = State::AfterScope;
    return;
  }
  finishName();
  if (Next.is(tok::l_paren)) {
    Closers.assign(1, tok::r_paren);
    Now = State::InArguments;
  } else {
    Now = Next.is(tok::comma) ? State::BeforeName : State::Outside;
  }
}

void AttributeScanner::finishName() {
  Current = nullptr;
  if (std::optional<AttributeKind> Kind = kindOf(Scope, Name))
    Current = &Found.emplace_back(WrittenAttribute{*Kind, Name, Where});
  // Because we register 'pre', Clang stops skipping those of 'other::pre'.
  HidesArguments = Current || clauseKind(Name);
}

bool AttributeScanner::scanArgument(Token &Next) {
  if (Next.isOneOf(tok::r_paren, tok::r_square, tok::r_brace, tok::eof)) {
    // What is unbalanced ends here, and the parser reports it.
    if (Next.isNot(Closers.pop_back_val()) || Closers.empty()) {
      if (Current)
        Current->End = Next.getLocation();
      Now = State::BeforeName;
      return false;
    }
  } else if (Next.is(tok::l_paren)) {
    Closers.push_back(tok::r_paren);
  } else if (Next.is(tok::l_square)) {
    Closers.push_back(tok::r_square);
  } else if (Next.is(tok::l_brace)) {
    Closers.push_back(tok::r_brace);
  }
  if (Current)
    Current->Arguments.push_back(Next);
  if (HidesArguments)
    makeEmptyString(Next);
  return HidesArguments;
}

} // namespace invar
