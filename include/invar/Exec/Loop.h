// What trial rounds of a loop have shown.

#ifndef INVAR_EXEC_LOOP_H
#define INVAR_EXEC_LOOP_H

#include "invar/Exec/Summary.h"

namespace invar {

class Machine;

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

  Term valueIn(Heap State, History &Memory, TermPool &Terms) const;
  /// What a round adds to an integer, up to wrapping; null if it is not plain.
  Term step(TermPool &Terms) const;
  /// Value, wrapped as the cell would wrap it.
  Term wrapped(TermPool &Terms, Term Value) const;
};

/// All that any round may change.
struct LoopFrame {
  std::vector<Carried> Cells;
  std::vector<Damage> Others;
  std::vector<Area> Moved;
  bool CallsOut = false;
};

struct Survey : LoopFrame {
  /// Before the loop, and once the unknowns at its head are declared.
  Moment Start, AtHead;
  /// The state at the start of any round.
  State Head;
  /// Has run one round from there. It changed nothing outside the frame.
  std::shared_ptr<Machine> Round;
  unsigned Steps = 0;
};

/// Where the next survey of a loop that has loops inside may start.
struct EarlierSurvey {
  Bindings Variables;
  LoopFrame Frame;
};

/// What a value that a loop has changed is unknown for.
Approximation weakInvariant();

/// A guess at an invariant, as its value in any state.
struct Guess {
  std::string Text;
  std::function<Term(const State &)> In;
  /// As in a Candidate.
  bool Written = false;
};

} // namespace invar

#endif
