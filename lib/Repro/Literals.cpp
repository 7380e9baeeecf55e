// Values as C++ literals, and the identifiers in C++ text.

#include "Literals.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/bit.h"

#include <charconv>
#include <cmath>

namespace invar::repro {
namespace {

std::string integerLiteral(const Integer &Value) {
  const Integer Half = powerOfTwo(63), Word = powerOfTwo(64);
  if (Value == -Half)
    return "(" + toString(Value + 1) + " - 1)";
  if (Value > -Half && Value < Word)
    return toString(Value) + (Value < Half ? "" : "u");
  return "(__int128(" + integerLiteral(floorDiv(Value, Word)) + ") << 64 | " +
         toString(mod(Value, Word)) + "u)";
}

double floatOf(Term Value) {
  const Integer Half = powerOfTwo(63);
  const auto Bits = static_cast<std::int64_t>(
      Value->Value >= Half ? Value->Value - Half - Half : Value->Value);
  return Value->Result == Sort::Float32
             ? llvm::bit_cast<float>(static_cast<std::uint32_t>(Bits))
             : llvm::bit_cast<double>(Bits);
}

std::string floatLiteral(double Number) {
  if (std::isnan(Number))
    return "NAN";
  if (std::isinf(Number))
    return Number < 0 ? "-INFINITY" : "INFINITY";
  char Buffer[32];
  std::string Text(Buffer, std::to_chars(Buffer, std::end(Buffer), Number).ptr);
  return Text.find_first_of(".e") == std::string::npos ? Text + ".0" : Text;
}

/// Just past the identifier, number, literal or other character at a position.
std::size_t pastToken(llvm::StringRef Code, std::size_t At) {
  const char First = Code[At++];
  if (isIdentifierCharacter(First))
    while (At < Code.size() && (isIdentifierCharacter(Code[At]) ||
                                (llvm::isDigit(First) && Code[At] == '\'')))
      ++At;
  if (First != '"' && First != '\'')
    return At;
  while (At < Code.size() && Code[At] != First)
    At += Code[At] == '\\' ? 2 : 1;
  return At + 1;
}

} // namespace

std::string literal(Term Value) {
  if (Value->isBool())
    return Value->isTrue() ? "true" : "false";
  return Value->Result == Sort::Int ? integerLiteral(Value->Value)
                                    : floatLiteral(floatOf(Value));
}

std::string stringLiteral(llvm::StringRef Bytes) {
  std::string Text = "\"";
  for (const unsigned char Byte : Bytes.bytes()) {
    if (Byte == '"' || Byte == '\\' || !llvm::isPrint(Byte))
      Text += '\\';
    if (llvm::isPrint(Byte))
      Text += static_cast<char>(Byte);
    else
      for (const int Shift : {6, 3, 0})
        Text += static_cast<char>('0' + ((Byte >> Shift) & 7));
  }
  return Text + "\"";
}

bool isIdentifierCharacter(char C) {
  return llvm::isAlnum(C) || C == '_' || !llvm::isASCII(C);
}

std::size_t findName(llvm::StringRef Code, llvm::StringRef Word) {
  for (std::size_t At = 0; At < Code.size(); At = pastToken(Code, At)) {
    const llvm::StringRef Before = Code.take_front(At).rtrim();
    if (Code.slice(At, pastToken(Code, At)) == Word && !Before.ends_with(".") &&
        !Before.ends_with("->"))
      return At;
  }
  return llvm::StringRef::npos;
}

std::size_t pastClosing(llvm::StringRef Code, std::size_t Open) {
  unsigned Depth = 0;
  for (std::size_t At = Open; At < Code.size(); At = pastToken(Code, At)) {
    Depth += Code[At] == '(';
    if (Code[At] == ')' && --Depth == 0)
      return At + 1;
  }
  return llvm::StringRef::npos;
}

} // namespace invar::repro
