// Records goals, and goes on as if they held.

#ifndef INVAR_RULE_OBLIGATIONS_H
#define INVAR_RULE_OBLIGATIONS_H

#include "Wording.h"
#include "invar/Rule/OpenObjects.h"

namespace invar {

/// A clause is assumed here only if a goal for it has been recorded, or if the
/// caller says which entry of the rule grants it.
class Obligations : RuleView {
public:
  Obligations(Machine &M, Proof &Shared, OpenObjects &Objects)
      : RuleView(M, Shared), Words(Subject, Rules), Objects(Objects) {}

  /// Records a goal, unless it cannot apply, and returns its index.
  std::optional<std::size_t> demand(Goal Wanted, Term When, Term Holds);
  std::optional<std::size_t> demand(Goal Wanted, Term When,
                                    const Predicate &Source,
                                    const Evaluation &Result);
  /// Proves a clause if Report is set, and assumes it.
  void establish(const Applicable &Which, Term Object, Term When, bool Report,
                 Goal Wanted);
  void assumeClauses(Term Object, const Class &Seen, Term When,
                     const std::string &Entry,
                     llvm::function_ref<bool(const Clause &)> Wanted);
  /// A goal that is undecided wherever When can be true.
  void undecided(const std::string &Does, const Approximation &Inexact,
                 Term When = nullptr);
  void checkPostconditions(const Function &Routine, const Bindings &Inputs,
                           Heap Old, bool Report);

  const Wording Words;

private:
  Location ownSite() const;

  OpenObjects &Objects;
};

/// The names that the rules for calls, exits, leaks and loops need.
class RulePart : protected RuleView {
public:
  RulePart(Machine &M, Proof &Shared, OpenObjects &Objects, Obligations &Goals)
      : RuleView(M, Shared), Objects(Objects), Goals(Goals),
        Words(Goals.Words) {}

protected:
  OpenObjects &Objects;
  Obligations &Goals;
  const Wording &Words;
};

} // namespace invar

#endif
