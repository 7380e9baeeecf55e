// What a relation of a contract says about one call.

#ifndef INVAR_RULE_RELATIONS_H
#define INVAR_RULE_RELATIONS_H

#include "invar/Rule/OpenObjects.h"

namespace invar {

/// Proving a relation and assuming it both go through here, so they agree.
class Relations : MachineView {
public:
  /// For a call from the memory Old to the machine's present one.
  Relations(Machine &M, OpenObjects &Objects, const Plan &Rules,
            const Function &Helper, const Bindings &Inputs, Heap Old)
      : MachineView(M), Objects(Objects), Rules(Rules), Helper(Helper),
        Inputs(Inputs), Old(Old) {}

  Term holds(const Relation &Claim);
  /// That the objects which the helper works on had all their local clauses.
  Term invariantHeld();

private:
  Term clause(Term Input, const Clause *Only, Heap In);
  Term amount(const Quantity &Of);

  OpenObjects &Objects;
  const Plan &Rules;
  const Function &Helper;
  const Bindings &Inputs;
  Heap Old;
};

} // namespace invar

#endif
