// Which functions are settled by their frame, with no need to execute them.

#ifndef INVAR_RULE_RELEVANCE_H
#define INVAR_RULE_RELEVANCE_H

#include "invar/Analysis/Analysis.h"

#include "llvm/ADT/DenseSet.h"

namespace invar {

class Plan;

/// A function is inert if it writes and hands out nothing that a clause reads,
/// builds no object with an invariant and meets no contract, except inside
/// public routines that are verified on their own. So no object is broken while
/// it runs, unless one was before. What the scan cannot tell is not inert.
class Relevance {
public:
  explicit Relevance(const Plan &Rules);
  /// For when fewer asserts bind.
  void update();

  bool isInert(const Function &F) const { return !Disturbing.contains(&F); }
  /// Whether it calls out, or makes a call that relies on an invariant.
  bool reliesOnInvariants(const Function &F) const {
    return Reliant.contains(&F);
  }
  /// The outermost fields that local clauses read.
  const FieldSet &read() const { return Read; }
  /// Those of them that a function leaves alone, with all that they own, unless
  /// it calls out or is given a pointer into them.
  const FieldSet &sparedBy(const Function &F) const;

private:
  void noteClauses();
  bool reachesByPointer(const Changes &Writes, const Field &Member) const;
  bool disturbsItself(const Function &F) const;
  bool disturbs(const Statement &S) const;
  bool isQualified(const Function &Caller, const stmt::Call &Call) const;
  bool answersForItself(const Function &Caller, const stmt::Call &Call) const;

  const Plan &Rules;
  const Analysis &Known;
  FieldSet Read;
  /// The fields of Read that a pointer from elsewhere may lead into.
  std::vector<const Field *> Loose;
  /// Classes whose clauses can fail without a write to a field of Read.
  ClassSet Fragile;
  llvm::DenseSet<const Function *> Disturbing, Reliant;
  mutable std::map<const Function *, FieldSet> Spared;
};

} // namespace invar

#endif
