#include "Layout.h"

#include "llvm/ADT/STLExtras.h"

namespace invar {

std::optional<std::int64_t> offsetOfBase(const Class &Whole,
                                         const Class &Base) {
  if (&Whole == &Base)
    return 0;
  for (auto [Direct, Start] : llvm::zip(Whole.Bases, Whole.BaseOffsets))
    if (std::optional<std::int64_t> Rest = offsetOfBase(*Direct, Base);
        Start && Rest)
      return *Start + *Rest;
  return std::nullopt;
}

std::optional<std::int64_t> offsetOfField(const Class &Whole,
                                          const Field &Member) {
  if (!Member.Offset || !Member.Owner)
    return std::nullopt;
  std::optional<std::int64_t> Start = offsetOfBase(Whole, *Member.Owner);
  if (!Start)
    return std::nullopt;
  return *Start + *Member.Offset;
}

std::vector<const Field *> allFields(const Class &Whole) {
  std::vector<const Field *> Found;
  for (const Class *Base : Whole.Bases)
    llvm::append_range(Found, allFields(*Base));
  llvm::append_range(Found, Whole.Fields);
  return Found;
}

Term bytesOf(TermPool &Terms, Term Count, const Type &Ty) {
  if (!Count || !Ty.size())
    return nullptr;
  return Terms.mul(Terms.integer(static_cast<std::int64_t>(Ty.size())), Count);
}

std::pair<Term, Term> divideOffset(TermPool &Terms, Term Offset,
                                   std::uint64_t Size) {
  Term Step = Terms.integer(static_cast<std::int64_t>(Size));
  Term Count = Terms.div(Offset, Step);
  // Offsets a whole number of objects apart get the same remainder.
  if (Offset->is(Op::Add) && Offset->Operands.back()->isConstant()) {
    Term Whole = Terms.div(Offset->Operands.back(), Step);
    Count = Terms.add(
        Whole, Terms.div(Terms.sub(Offset, Terms.mul(Step, Whole)), Step));
  }
  return {Count, Terms.sub(Offset, Terms.mul(Step, Count))};
}

Term firstOf(TermPool &Terms, Term Address) {
  // A constant whose value is not stated has an unknown index of its own.
  if (Address->is(Op::At) && Address->operand(0)->is(Op::Top))
    return Address;
  return Terms.at(Terms.parent(Address), Terms.tag(Address), Terms.integer(0));
}

} // namespace invar
