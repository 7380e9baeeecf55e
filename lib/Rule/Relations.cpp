#include "Relations.h"

namespace invar {

/// Without Only, all local clauses.
Term Relations::clause(Term Input, const Clause *Only, Heap In) {
  Term Object = Inputs.lookup(Input), All = Always;
  for (auto [Worked, Of] : workedOn(Helper))
    if (Worked == Input)
      for (const Applicable &Which : Objects.clausesOf(Object, *Of))
        if (Only ? Which.Conjunct == Only
                 : Rules.Clauses.at(Which.Conjunct).local())
          All = Terms.both(
              All, Terms.implies(
                       Which.When,
                       Objects.evaluate(*Which.Conjunct, Object, In).Holds));
  return Terms.implies(Addresses.nonNull(Object), All);
}

Term Relations::invariantHeld() {
  Term All = Always;
  for (auto [Input, Of] : workedOn(Helper))
    All = Terms.both(All, clause(Input, nullptr, Old));
  return All;
}

Term Relations::amount(const Quantity &Of) {
  switch (Of.Is) {
  case Quantity::Kind::Zero:
    return Terms.integer(0);
  case Quantity::Kind::Parameter:
    return Inputs.lookup(Of.Input);
  case Quantity::Kind::Result:
    return Inputs.lookup(Helper.Result.Value);
  case Quantity::Kind::Change:
    Term Address = Inputs.lookup(Of.Input);
    if (Of.Member)
      Address = Terms.member(Address, *Of.Member);
    return Terms.sub(Memory.read(Now.Memory, Of.Ty, Address),
                     Memory.read(Old, Of.Ty, Address));
  }
  llvm_unreachable("every kind is handled");
}

Term Relations::holds(const Relation &Claim) {
  Term Given = Claim.Given == Relation::Premise::None ? Always
               : Claim.Given == Relation::Premise::Itself
                   ? clause(Claim.Input, Claim.Conjunct, Old)
                   : invariantHeld();
  return Terms.implies(
      Given, Claim.Conjunct
                 ? clause(Claim.Input, Claim.Conjunct, Now.Memory)
                 : Terms.lessEqual(amount(Claim.Left),
                                   Terms.add(amount(Claim.Right),
                                             Terms.integer(Claim.Slack))));
}

} // namespace invar
