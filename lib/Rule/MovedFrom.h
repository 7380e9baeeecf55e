// What --moved-from=unusable lets a routine leave broken, and find broken.

#ifndef INVAR_RULE_MOVEDFROM_H
#define INVAR_RULE_MOVEDFROM_H

#include "invar/Exec/State.h"
#include "invar/Rule/Plan.h"

namespace invar {

/// A routine that takes an rvalue may leave it with the clauses broken that a
/// move can break, and its caller then has it open. Destructors and assignments
/// do not rely on those clauses. Without the option, nothing is let off.
class MovedFrom {
public:
  /// An object and its members, as far as they have such clauses.
  using Remains = std::vector<std::pair<Term, const Class *>>;

  MovedFrom(const Plan &Rules, TermPool &Terms) : Rules(Rules), Terms(Terms) {}

  /// Whether a move of the clause's class may write what it reads.
  bool isSpoilt(const Clause &Conjunct) const;
  /// Whether the option would let a routine leave an argument moved from.
  bool consumes(const Function &Routine, const Parameter &P) const;

  Remains leftBy(const Function &Routine, const Bindings &Inputs) const;
  /// For a destructor or an assignment that runs on Target.
  Remains foundBy(const Function &Routine, Term Target) const;
  bool excuses(const Remains &Among, Term Object, const Clause &Conjunct) const;
  bool accepts(const Function &Routine, Term Target, Term Object,
               const Clause &Conjunct) const {
    return excuses(foundBy(Routine, Target), Object, Conjunct);
  }

  /// A class of which whoever has a value could leave an object unusable.
  const Class *reachedBy(const Type &Given) const;
  /// Whether a routine may leave or find any object moved from.
  static bool concerns(const Plan &Rules, const Function &Routine);

private:
  void collect(Term Object, const Class &Of, bool IsBase, Remains &Into) const;

  const Plan &Rules;
  TermPool &Terms;
};

} // namespace invar

#endif
