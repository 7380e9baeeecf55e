// Finds the terms that are tags, and checks each use of them.

#include "Tags.h"

#include "llvm/ADT/STLExtras.h"

namespace invar::solver {

TagNames::TagNames(llvm::ArrayRef<Term> Nodes, llvm::ArrayRef<Term> Roots) {
  findTags(Nodes);
  for (Term Node : Nodes)
    limitFor(Node);
  if (llvm::any_of(Roots, [&](Term Root) { return Tags.contains(Root); }))
    Limit = ElementTag;
}

bool TagNames::takesTag(Term User, unsigned Position) const {
  if (User->is(Op::At))
    return Position == 1;
  if (User->is(Op::Ite))
    return Position != 0 && Tags.contains(User);
  return User->is(Op::Equal) && Tags.contains(User->operand(1 - Position));
}

void TagNames::findTags(llvm::ArrayRef<Term> Nodes) {
  for (std::size_t Before = ~std::size_t{0}; Before != Tags.size();) {
    Before = Tags.size();
    for (Term Node : Nodes)
      if (Node->is(Op::Tag) ||
          (Node->is(Op::Ite) && (Tags.contains(Node->operand(1)) ||
                                 Tags.contains(Node->operand(2)))))
        Tags.insert(Node);
    for (Term Node : llvm::reverse(Nodes))
      for (const auto [Position, Operand] : llvm::enumerate(Node->Operands))
        if (!Operand->isConstant() && takesTag(Node, Position))
          Tags.insert(Operand);
  }
}

/// Keeps the tags below Tag apart from the others.
void TagNames::keepFrom(const Integer &Tag) {
  if (Tag > ElementTag + 1)
    Limit = std::min(Limit, Tag);
}

void TagNames::limitFor(Term User) {
  if (Tags.contains(User) && !User->is(Op::Tag) && !User->is(Op::Ite))
    Limit = ElementTag;
  for (const auto [Position, Operand] : llvm::enumerate(User->Operands)) {
    if (!Tags.contains(Operand) ||
        (User->is(Op::Equal) || takesTag(User, Position)))
      continue;
    if (User->is(Op::Less) && User->operand(1 - Position)->isConstant())
      keepFrom(Position == 0 ? User->operand(1)->Value
                             : User->operand(0)->Value + 1);
    else
      Limit = ElementTag;
  }
}

Integer TagNames::valueOf(Term User, unsigned Position) {
  const Integer &Value = User->operand(Position)->Value;
  if (!takesTag(User, Position) || Value <= ElementTag ||
      Value > std::numeric_limits<std::int64_t>::max())
    return Value;
  const auto Tag = static_cast<std::int64_t>(Value);
  const auto [Entry, New] = Names.try_emplace(Tag, Tag);
  if (New && Value < Limit)
    Entry->second = ++Last;
  return Integer(Entry->second);
}

} // namespace invar::solver
