// The facts that come with a search or a sum. Each quantifier among them costs
// the solver instances, and each term in one may lead to more.

#include "Loops.h"

#include "invar/Library/Families.h"

namespace invar {
namespace {

/// Whether it is a value in memory, other than a size or a position of the
/// library's, whose widths no type of the program has.
bool isData(Term Value) {
  bool Found = false;
  walk(Value, [&](Term Part) {
    if (Part->is(Op::Apply) && !Part->Operands.empty() && !Part->isBool()) {
      const Type *Ty = Part->Sym->Ty;
      Found |= !Ty || (Ty->Bits != 63 && Ty->Bits != 65);
    }
    return !Found && !Part->is(Op::Apply) && !Part->is(Op::Index) &&
           !Part->isBool() && !Part->isBinder();
  });
  return Found;
}

/// Whether there is a '<' with data on at least so many sides.
bool ordersData(llvm::ArrayRef<Term> Roots, int Sides) {
  bool Found = false;
  walk(Roots, [&](Term Part) {
    Found |= (Part->is(Op::Less) || Part->is(Op::FloatLess)) &&
             llvm::count_if(Part->Operands, isData) >= Sides;
    return !Found;
  });
  return Found;
}

/// Whether the size or a character of a string is read.
bool readsText(llvm::ArrayRef<Term> Roots, const Addresses &Addresses) {
  bool Found = false;
  walk(Roots, [&](Term Part) {
    if (Part->is(Op::Apply) && Part->Sym->Kind == Symbol::Role::Memory) {
      Term Cell = Part->operand(0);
      const Field *Member = Addresses.fieldAt(
          plainTag(Cell) == ElementTag ? Cell->operand(0) : Cell);
      Found |= Member && Member->Owner && !Member->Hidden &&
               library::isText(Member->Owner->Ty);
    }
    return !Found;
  });
  return Found;
}

} // namespace

/// The truths of the language become one search that ends where the other does,
/// so that the solver tries it no sooner. The order of keys is left out where
/// nothing is ordered, and the characters of strings where none is read.
void grantOver(Machine &M, std::vector<Granted> Truths, const Span &Over,
               Moment Before) {
  TermPool &Terms = M.Shared.Terms;
  const auto &[Index, Low, High, Stop, Results] = Over;
  llvm::SmallVector<Term> Plain;
  llvm::erase_if(Truths, [&](const Granted &Truth) {
    const Fact &Given = Truth.Given;
    if (!Given.Entry.empty() || Given.Candidate || Truth.Unconditional ||
        !mentions(Given.Holds, Index) ||
        M.Shared.Addresses.newer(Given.Holds, Before))
      return false;
    Plain.push_back(Given.Holds);
    return true;
  });
  M.grantForAll(Truths, Index, Low, High, Before);
  if (!Plain.empty() && !ordersData(Results, 1)) {
    const Addresses &Addresses = M.Shared.Addresses;
    const bool Spells = readsText(Results, Addresses);
    llvm::erase_if(Plain, [&](Term Holds) {
      return ordersData(Holds, 2) || (!Spells && readsText(Holds, Addresses));
    });
  }
  if (Plain.empty())
    return;
  Term All = Terms.all(Plain);
  if (Stop == High)
    return M.assume(Terms.forall(Index, Low, High, All));
  Term Ends = Terms.either(Terms.lessEqual(Stop, Index), Terms.negation(All));
  M.assume(Terms.equal(Terms.first(Index, Low, High, Ends), Stop));
  M.assume(Terms.implies(Terms.less(Stop, High),
                         Terms.substitute(All, {{Index, Stop}})));
}

} // namespace invar
