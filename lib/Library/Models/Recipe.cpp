// Parses a recipe, by recursive descent.

#include "invar/Library/Recipe.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

namespace invar::models {
namespace {

using llvm::StringRef;
using Kind = Recipe::Kind;

/// Later passes recurse over the result, and this bounds its depth.
constexpr unsigned MostTokens = 1000;

/// From the loosest to the tightest.
constexpr llvm::StringLiteral Operators[] = {"||", "&&",
                                             "== !=", "< <= > >=", "+ -"};

bool isLetter(char Letter) { return llvm::isAlnum(Letter) || Letter == '_'; }

/// After an error the token stays empty, so that every rule ends.
class Parser {
public:
  explicit Parser(StringRef Text) : Text(Text), Token(Text.take_front(0)) {
    advance();
  }

  std::optional<RecipeError> parse(Recipe &Into);

private:
  std::size_t offset() const { return Token.begin() - Text.begin(); }
  Recipe node(Kind Is) const { return {Is, "", {}, offset()}; }
  void fail(std::size_t Offset, const llvm::Twine &Message);
  void expected(const llvm::Twine &What);
  void advance();
  bool take(StringRef Wanted);
  void expect(StringRef Wanted);
  std::string name();

  void list(StringRef End, Recipe &Into);
  Recipe primary();
  Recipe postfix();
  Recipe unary();
  Recipe expression(unsigned Level = 0);

  /// Each is true if what it has read leaves the recipe on every path.
  bool simpleStatement(Recipe &Block);
  bool branch(Recipe &Block);
  bool ifStatement(Recipe &Block, bool TakesRest);
  bool statements(Recipe &Block);

  StringRef Text, Token;
  unsigned Tokens = 0;
  /// The number of 'return' statements so far.
  unsigned Returns = 0;
  std::optional<RecipeError> Failure;
};

void Parser::fail(std::size_t Offset, const llvm::Twine &Message) {
  if (!Failure)
    Failure = {Offset, Message.str()};
  Token = Text.take_back(0);
}

void Parser::expected(const llvm::Twine &What) {
  fail(offset(), "expected " + What +
                     (Token.empty() ? " at the end of the recipe"
                                    : " in place of '" + Token.str() + "'"));
}

void Parser::advance() {
  const StringRef Rest = Text.drop_front(offset() + Token.size()).ltrim();
  std::size_t Length = 0;
  while (Length < Rest.size() && isLetter(Rest[Length]))
    Length += Rest.substr(Length + 1).starts_with("::") ? 3 : 1;
  if (Length == 0 &&
      llvm::is_contained<StringRef>({"||", "&&", "==", "!=", "<=", ">=", "->"},
                                    Rest.take_front(2)))
    Length = 2;
  // A character beyond ASCII is shown whole.
  if (Length == 0 && !Rest.empty())
    Length = llvm::getNumBytesForUTF8(Rest[0]);
  Token = Rest.take_front(Length);
  if (++Tokens > MostTokens)
    fail(0, "a recipe may have " + llvm::Twine(MostTokens) + " tokens");
}

bool Parser::take(StringRef Wanted) {
  if (Token != Wanted)
    return false;
  advance();
  return true;
}

void Parser::expect(StringRef Wanted) {
  if (!take(Wanted))
    expected("'" + Wanted + "'");
}

std::string Parser::name() {
  std::string Name = Token.str();
  if (Name.empty() || !isLetter(Name[0]) || llvm::isDigit(Name[0]))
    expected("a name");
  advance();
  return Name;
}

void Parser::list(StringRef End, Recipe &Into) {
  if (take(End))
    return;
  do
    Into.Operands.push_back(expression());
  while (take(","));
  expect(End);
}

Recipe Parser::primary() {
  Recipe Result = node(Kind::Name);
  if (take("(")) {
    Result = expression();
    expect(")");
  } else if (take("{")) {
    Result.Is = Kind::Braces;
    list("}", Result);
  } else if (!Token.empty() && llvm::isDigit(Token[0])) {
    Result.Is = Kind::Number;
    Result.Text = Token;
    if (std::int64_t Value = 0; Token.getAsInteger(10, Value))
      expected("a decimal number");
    advance();
  } else {
    Result.Text = name();
    if (take("(")) {
      Result.Is = Kind::Call;
      list(")", Result);
    }
  }
  return Result;
}

Recipe Parser::postfix() {
  Recipe Result = primary();
  while (Token == "." || Token == "->" || Token == "[") {
    if (Token == "->")
      Result = {Kind::Operator, "*", {Result}, offset()};
    Result = {Kind::MemberCall, "operator[]", {Result}, offset()};
    if (take("[")) {
      Result.Operands.push_back(expression());
      expect("]");
      continue;
    }
    advance();
    Result.Offset = offset();
    Result.Text = name();
    if (take("("))
      list(")", Result);
    else
      Result.Is = Kind::Part;
  }
  return Result;
}

Recipe Parser::unary() {
  if (!llvm::is_contained<StringRef>({"!", "-", "*", "&"}, Token))
    return postfix();
  Recipe Result{Kind::Operator, Token.str(), {}, offset()};
  advance();
  Result.Operands.push_back(unary());
  return Result;
}

Recipe Parser::expression(unsigned Level) {
  if (Level == std::size(Operators))
    return unary();
  Recipe Result = expression(Level + 1);
  while (llvm::is_contained(llvm::split(Operators[Level], ' '), Token)) {
    Result = {Kind::Operator, Token.str(), {Result}, offset()};
    advance();
    Result.Operands.push_back(expression(Level + 1));
  }
  return Result;
}

bool Parser::simpleStatement(Recipe &Block) {
  Recipe Next = node(Kind::Result);
  const bool Leaves = Token == "return" || Token == "throw";
  if (take("throw")) {
    Next = node(Kind::Throw);
    Next.Text = name();
  } else if (take("return")) {
    ++Returns;
    if (Token == ";" || Token == "}" || Token.empty())
      Next.Is = Kind::Block;
    else
      Next.Operands.push_back(expression());
  } else if (take("result")) {
    expect("=");
    Next.Operands.push_back(expression());
  } else if (take("auto")) {
    Next = node(Kind::Let);
    Next.Text = name();
    expect("=");
    Next.Operands.push_back(expression());
  } else if (Next = expression(); take("=")) {
    Next = {Kind::Assign, "", {Next, expression()}, Next.Offset};
  }
  Block.Operands.push_back(std::move(Next));
  if (Token != "}" && !Token.empty())
    expect(";");
  return Leaves;
}

bool Parser::branch(Recipe &Block) {
  if (Token == "if")
    return ifStatement(Block, /*TakesRest=*/false);
  if (!take("{"))
    return simpleStatement(Block);
  const bool Leaves = statements(Block);
  expect("}");
  return Leaves;
}

/// So that no jump is needed, what follows 'if (...) return' becomes its else.
bool Parser::ifStatement(Recipe &Block, bool TakesRest) {
  Recipe If = node(Kind::If), Then, Else;
  advance();
  expect("(");
  const Recipe Condition = expression();
  expect(")");
  bool Leaves = branch(Then);
  if (take("else"))
    Leaves &= branch(Else);
  else
    Leaves = Leaves && TakesRest && statements(Else);
  If.Operands = {Condition, Then, Else};
  Block.Operands.push_back(std::move(If));
  return Leaves;
}

bool Parser::statements(Recipe &Block) {
  const unsigned Before = Returns;
  bool Leaves = false;
  while (Token != "}" && !Token.empty()) {
    if (Leaves || Returns != Before)
      fail(offset(), "a statement may follow a 'return' only in the form "
                     "'if (...) return ...;'");
    Leaves = Token == "if" ? ifStatement(Block, /*TakesRest=*/true)
                           : simpleStatement(Block);
  }
  return Leaves;
}

std::optional<RecipeError> Parser::parse(Recipe &Into) {
  Into = {};
  statements(Into);
  if (!Token.empty())
    expected("a statement");
  if (Into.Operands.size() == 1 && Into.Operands[0].Is < Kind::Block)
    Into.Operands = {{Kind::Result, "", Into.Operands}};
  return Failure;
}

} // namespace

std::optional<RecipeError> parseRecipe(StringRef Text, Recipe &Into) {
  return Parser(Text).parse(Into);
}

} // namespace invar::models
