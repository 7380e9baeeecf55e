// Finds characters for the strings of a witness.

#include "Literals.h"
#include "State.h"

#include <set>

namespace invar::repro {

using library::Family;
using library::familyOf;
namespace slot = library::slot;

namespace {

/// A longer string is not written as one literal.
constexpr std::size_t LongestLiteral = 60;

/// The literal that a content id spells out, if it does.
std::optional<std::string> spelledOut(Integer Id) {
  const Integer Unit = powerOfTwo(library::ContentIdBits - 8);
  std::string Text;
  for (; Id != 0; Id = mod(Id, Unit) * 256) {
    const auto Byte = static_cast<std::int64_t>(floorDiv(Id, Unit));
    if (Byte <= 0 || Byte > 255 || Text.size() == library::SpelledBytes)
      return std::nullopt;
    Text += static_cast<char>(Byte);
  }
  return Text;
}

} // namespace

/// Strings with the same content id are equal, and others differ.
std::string StateWriter::characters(const Place &At, Term Id) {
  if (Id && Contents.contains(Id))
    return Contents.lookup(Id);
  const Term Size = slot(At, slot::Size);
  if (auto Literal = Id ? spelledOut(Id->Value) : std::nullopt;
      Literal && (!Size || Size->Value == std::int64_t(Literal->size())))
    return Contents[Id] = *Literal;

  std::set<Integer> Earlier;
  Place Model = At;
  for (const Cell &Each : Now->All) {
    if (!Id || Each.Ty->Bits < library::ContentIdBits)
      continue;
    if (Each.Value->Value < Id->Value)
      Earlier.insert(Each.Value->Value);
    // Another string with this id may be better known.
    if (const Field *Member = fieldAt(Listing.Unit, Each.Address);
        Each.Value == Id && !Size && Member && Member->Owner)
      if (const Place Twin{"", Each.Address->operand(0), Member->Owner->Ty};
          slot(Twin, slot::Size))
        Model = Twin;
  }
  const std::int64_t Length = slot(Model, slot::Size) ? sizeOf(Model) : !!Id;
  std::string Text(Length, static_cast<char>('a' + Earlier.size() % 26));
  const Term First =
      familyOf(Model.Ty) == Family::String
          ? Terms.element(slotAddress(Model, slot::Elements), Terms.integer(0))
          : slot(Model, slot::Elements);
  bool Free = Length != 0;
  for (std::int64_t Index = 0; First && Index < Length; ++Index)
    if (Term Given = Now->at(Terms.advance(First, Terms.integer(Index)),
                             *library::elementType(Model.Ty))) {
      Text[Index] = static_cast<char>(static_cast<std::int64_t>(Given->Value));
      Free &= Index != Length - 1;
    }
  for (unsigned Tries = 0;
       Id && Free && Tries < 255 &&
       llvm::is_contained(llvm::make_second_range(Contents), Text);
       ++Tries)
    ++Text.back();
  if (Id)
    Contents[Id] = Text;
  return Text;
}

std::string StateWriter::text(const Place &At, Term Id) {
  const std::string Bytes = characters(At, Id);
  const unsigned Width = library::elementType(At.Ty)->Bits;
  if (familyOf(At.Ty) == Family::String && Bytes.size() > LongestLiteral &&
      llvm::all_equal(Bytes))
    return std::string(Width == 8 ? "std::string(" : "std::wstring(") +
           std::to_string(Bytes.size()) + ", " + std::to_string(Bytes.front()) +
           ")";
  const std::string Literal = (Width == 8    ? ""
                               : Width == 16 ? "u"
                                             : "L") +
                              stringLiteral(Bytes);
  return llvm::is_contained(Bytes, '\0')
             ? "{" + Literal + ", " + std::to_string(Bytes.size()) + "}"
             : Literal;
}

} // namespace invar::repro
