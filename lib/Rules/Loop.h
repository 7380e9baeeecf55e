// What one trial round of a loop has shown.

#ifndef INVAR_RULES_LOOP_H
#define INVAR_RULES_LOOP_H

#include "State.h"

namespace invar {

/// A scalar at a fixed address that a loop changes.
struct Carried {
  Term Address;
  const Type *Ty;
  /// A pointer that stays in one array is carried as its index.
  bool AsIndex = false;
  /// Before the loop, at the start of some round, and at the end of that round.
  Term Initial = nullptr, Head = nullptr, Next = nullptr;

  /// For a counter, fewer values than its type has; they spare its uses from
  /// wrapping. Once tried, they are not tried again.
  std::optional<Range> Narrowed;
  bool Tried = false;

  /// What a round adds to an integer, up to wrapping; null if it is not plain.
  Term step(TermPool &Terms) const;
  /// Value, wrapped as the cell would wrap it.
  Term wrapped(TermPool &Terms, Term Value) const;
};

struct Survey {
  /// Before the loop, and once the unknowns at its head are declared.
  Moment Start, AtHead;
  std::vector<Carried> Cells;
  std::vector<Damage> Others;
  std::vector<Area> Retargeted;
  Epoch *Contents = nullptr;
  /// The state at the start of any round, and at its end, from a true path.
  State Head, Back;
  std::vector<Term> ExitPaths;
  Journal Changes;
  Capture Found;
  std::vector<Encounter> Met;
  bool HasGoals = false;
  unsigned Steps = 0;
};

/// A loop that counts towards a bound.
struct Count {
  const Carried *Counter = nullptr;
  /// The most rounds that it can complete, which may be negative.
  Term Rounds = nullptr;
  /// The value at which the counter stops.
  Term Last = nullptr;
  /// The conjunct of the back path that says so.
  Term Test = nullptr;
  /// The bound is met exactly, as with '!=', so it must not lie behind.
  bool MustMeet = false;
};

/// A guess at an invariant, as its value in any memory.
struct Guess {
  std::string Text;
  std::function<Term(Heap)> In;
};

} // namespace invar

#endif
