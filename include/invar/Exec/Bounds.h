// The bounds that a proof assumes of counters and of the sizes of containers.

#ifndef INVAR_EXEC_BOUNDS_H
#define INVAR_EXEC_BOUNDS_H

#include "invar/IR/Problem.h"
#include "invar/Memory/History.h"

namespace invar {

class Machine;

/// Assumes a bound where an option allows it, and otherwise remembers what the
/// bound would have been, so that a finding can name the option.
class Bounds {
public:
  void onLoad(Machine &M, const Field &Member, Term Value);
  /// Memory has just been changed by a call out.
  void onCallOut(Heap After);
  std::vector<Remark> remedies() const;

  /// The machine starts where a qualified call would, so --max-size applies.
  bool AtEntry = false;

private:
  void onSize(Machine &M, Term Size);
  void remember(TermPool &Terms, const Field *Subject, Term Bound,
                const Note &Says);

  std::vector<const Epoch *> CallOuts;
  /// By the field that is no counter; null stands for all sizes.
  llvm::MapVector<const Field *, Remark> Missing;
};

} // namespace invar

#endif
