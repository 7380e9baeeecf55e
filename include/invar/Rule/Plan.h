// What the chosen rule asks of the routines of a program.

#ifndef INVAR_RULE_PLAN_H
#define INVAR_RULE_PLAN_H

#include "invar/Rule/Footprint.h"
#include "invar/Rule/Relevance.h"
#include "invar/Rule/Table.h"

namespace invar {

class Plan {
public:
  Plan(const Analysis &Known, const RuleOptions &Options);
  Plan(const Plan &) = delete;
  Plan &operator=(const Plan &) = delete;

  /// Whether a routine has obligations at all.
  bool relevant(const Function &Routine) const;
  /// Whether a routine of a base is verified under the clauses of a subclass.
  bool verifiedUnder(const Function &Routine, const Class &Subclass) const;
  /// Whether some clause reads a field.
  bool isRead(const Field &Member) const;
  /// A public field of Base that a clause of one of its subclasses reads.
  const Field *publicFieldRead(const Clause &Conjunct, const Class &Base) const;
  /// Whether a routine may change what the clauses of a class read.
  bool mayAffect(const Function &Routine, const Class &Seen) const;
  /// Whether a routine that is out of sight may itself change what a clause
  /// reads, rather than through routines that are verified under it.
  bool mayBreakUnseen(const Function &Routine, const Clause &Conjunct) const;
  /// Whether a call has to leave a routine all clauses intact. That goes for a
  /// non-public one too, unless it is known to keep to its slice or may break
  /// a clause anyway.
  bool countsAsPublic(const Function &Routine) const;
  /// Whether a clause is in a part of its invariant, for a routine; a null one
  /// is unknown code.
  bool includes(Part Which, const Clause &Conjunct,
                const Function *Routine) const;
  /// Whether a routine may assume its leading asserts, which its callers prove.
  bool bindsAsserts(const Function &Routine, bool Qualified) const;
  /// Whether --moved-from=unusable lets a routine leave an object broken.
  bool leavesUnusable(const Function &Routine) const;
  /// Whether no routine assumes a remote clause unless its caller proves it.
  bool relaxesRemote() const;

  const Analysis &Known;
  const RuleOptions &Options;
  const Rule &Chosen;
  const Footprints Clauses;

private:
  bool mayDoHarm(const Function &Unseen) const;

  mutable llvm::DenseMap<const Function *, bool> Harmful;
  mutable llvm::DenseMap<std::pair<const Function *, const Class *>, bool>
      Inherited;

public:
  /// These neither assume their leading asserts nor ask them of callers. It
  /// must not change once a result depends on it.
  llvm::DenseSet<const Function *> AssertsUnneeded;
  /// Last, as it is worked out from all the rest.
  Relevance Frames;
};

/// A base's copies and moves are not verified under the clauses of subclasses,
/// as long as each caller knows that it calls one.
bool leavesSubclassesToCaller(const Function &Routine);

} // namespace invar

#endif
