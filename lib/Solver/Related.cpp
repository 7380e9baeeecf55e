// Joins each term to the unknowns in it. All reads of one field count as one
// unknown, and the pointers through which fields are read join nothing.

#include "Related.h"

#include "llvm/ADT/IntEqClasses.h"

namespace invar::solver {

/// The tag of the member or element that a term reads; else null.
static Term tagRead(Term Node) {
  if (Node->Operands.size() != 1 || !Node->operand(0)->is(Op::At))
    return nullptr;
  Term Tag = Node->operand(0)->operand(1);
  return Tag->isConstant() ? Tag : nullptr;
}

llvm::DenseSet<Term> unrelatedFacts(const Problem &Task) {
  std::vector<Term> Asked, Given, Nodes;
  for (const Goal &Each : Task.Goals)
    llvm::append_values(Asked, Each.Wanted.Path, Each.Wanted.Holds);
  for (const Fact &Each : Task.Facts)
    llvm::append_range(Given, conjuncts(Each.Holds));
  walk(llvm::to_vector(llvm::concat<Term>(Asked, Given)), [&](Term Node) {
    Nodes.push_back(Node);
    return true;
  });
  llvm::sort(Nodes, [](Term A, Term B) { return A->Id < B->Id; });

  // Terms are known by their Id, and the goals by the next number.
  const unsigned Goals = Task.Terms.size();
  llvm::IntEqClasses Joined(Goals + 1);
  std::vector<bool> HasUnknown(Goals);
  llvm::DenseMap<std::pair<const Symbol *, Term>, unsigned> Unknowns;
  for (Term Node : Nodes) {
    if (Node->is(Op::Apply) &&
        (Node->Result != Sort::Address || !Node->Operands.empty())) {
      HasUnknown[Node->Id] = true;
      Joined.join(Node->Id,
                  Unknowns.try_emplace({Node->Sym, tagRead(Node)}, Node->Id)
                      .first->second);
    }
    for (Term Operand : Node->Operands)
      if (HasUnknown[Operand->Id]) {
        HasUnknown[Node->Id] = true;
        Joined.join(Node->Id, Operand->Id);
      }
  }
  // A read through a pointer may be of any field.
  for (const auto &[Unknown, Id] : Unknowns)
    if (auto Any = Unknowns.find({Unknown.first, nullptr});
        Any != Unknowns.end())
      Joined.join(Id, Any->second);
  for (Term Root : Asked)
    Joined.join(Goals, Root->Id);
  Joined.compress();

  llvm::DenseSet<Term> Unrelated;
  for (Term Part : Given)
    if (HasUnknown[Part->Id] && Joined[Part->Id] != Joined[Goals])
      Unrelated.insert(Part);
  return Unrelated;
}

} // namespace invar::solver
