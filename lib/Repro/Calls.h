// The calls that a routine may make, directly or not.

#ifndef INVAR_REPRO_CALLS_H
#define INVAR_REPRO_CALLS_H

#include "invar/IR/Program.h"

namespace invar::repro {

struct CallAt {
  const stmt::Call *Call;
  Location Where;

  /// Whether the program decides what runs.
  bool isUnknown() const {
    return Call->How != stmt::Dispatch::Direct ||
           (!Call->Callee->Body && !Call->Callee->Library);
  }
};

struct Reach {
  explicit Reach(const Function &Routine);

  bool callsUnknownCodeAt(const Location &Where) const;

  /// The routine's own come first.
  std::vector<CallAt> Calls;
};

} // namespace invar::repro

#endif
