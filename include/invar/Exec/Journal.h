// All that one machine has done, assumed and been asked to prove.

#ifndef INVAR_EXEC_JOURNAL_H
#define INVAR_EXEC_JOURNAL_H

#include "invar/IR/Problem.h"
#include "invar/Memory/History.h"

#include "llvm/ADT/DenseSet.h"

namespace invar {

/// A condition for evaluation to be defined, or an assert.
struct Guard {
  Term Holds;
  /// Missing for an assert.
  std::optional<Hazard> Kind;
  std::string Text;
  Location Where;
  std::vector<Touch> Reads;
};

struct Granted {
  Fact Given;
  /// The fact holds whichever path led to the evaluation that found it.
  bool Unconditional = false;
};

/// Facts in order, each once.
struct FactList {
  std::vector<Granted> All;
  llvm::DenseSet<Term> Seen;
};

/// Pointers into From have been made to point to To.
struct Move {
  Term When;
  Area From;
  /// Null if that is not known.
  Term To;
};

/// Only the machine that owns a journal adds to it, so a trial that is thrown
/// away leaves no trace in its parent's.
struct Journal {
  /// Of the machine that this one is a trial of.
  const Journal *Parent = nullptr;

  FactList Facts;
  /// Only a trial collects guards, and only a condition its reads.
  std::vector<Guard> Guards;
  std::vector<Touch> Reads;

  /// Every change to memory is in one of these three.
  std::vector<Touch> Stores;
  std::vector<Damage> Havocs;
  std::vector<Move> Moves;
  /// The pointers that have been stored in roots.
  std::vector<std::pair<unsigned, Argument>> Kept;
  /// Something that outlives the routine has changed.
  bool Wrote = false;
  /// How many loops deep it has gone, and whether it has abstracted one.
  unsigned LoopHeight = 0;
  bool AbstractsLoops = false;
  /// It has applied the summary of a body that is in sight.
  bool Summarises = false;

  /// As in a Problem.
  std::vector<Goal> Goals;
  std::vector<ApproximateStep> Approximations;
  std::vector<Named> Names;
  std::vector<Touch> Writes;
  std::vector<Remark> Events;

  /// These count on from the parent's writes.
  std::size_t writeCount() const;
  std::vector<Touch> writesSince(std::size_t First) const;
  /// Whether a change outlasts the roots from FirstRoot on.
  bool changesMoreThan(unsigned FirstRoot) const;
  bool hasOpenGoals() const;
  void moveInto(Problem &Out) &&;
};

} // namespace invar

#endif
