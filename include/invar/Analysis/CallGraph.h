// Who calls whom, which calls can come back, and which functions are ways in.

#ifndef INVAR_ANALYSIS_CALLGRAPH_H
#define INVAR_ANALYSIS_CALLGRAPH_H

#include "invar/Analysis/Effects.h"

namespace invar {

/// In statements, with all that a function calls; a loop counts for many.
struct CodeSize {
  /// With each call followed, and with each function counted once.
  unsigned Inlined = 0, Distinct = 0;
};

/// Some functions and all that they call, callees first but for cycles.
std::vector<const Function *>
bottomUp(const Program &Unit,
         llvm::function_ref<bool(const Function &)> Wanted);

class CallGraph {
public:
  CallGraph(const Program &Unit, const Classes &Hierarchy, const Effects &Does);

  /// How a call may reach an object of a class; null if, by class, it cannot.
  /// Calls out aside, that makes it callback-free for such an object.
  std::optional<Contact> contact(const Function &Callee, const Class &Of) const;
  /// The chain of calls by which it does so, or by which it calls out.
  std::vector<Note> wayTo(const Function &Callee, const Class &Of) const;
  std::vector<Note> wayOut(const Function &Callee) const;

  /// Whether a closure or a private class is known to code out of sight.
  bool escapes(const Class &C) const { return Escaping.contains(&C); }
  /// Whether a call to it is unqualified, whatever its target.
  bool runsInPlace(const Function &Callee) const;
  /// Whether code out of sight may make a qualified call to it.
  bool isEntryPoint(const Function &Routine) const;
  /// Both sizes stop growing at a bound, beyond which they are just large.
  CodeSize sizeOf(const Function &Callee) const;

  /// How many statements call it.
  unsigned callsTo(const Function &Callee) const {
    return CallCounts.lookup(&Callee);
  }

private:
  bool confined(const Class &C) const;
  bool servesClosure(const Function &F) const;
  void findEscapes(const Program &Unit);

  const Classes &Hierarchy;
  const Effects &Does;
  ClassSet Escaping;
  llvm::DenseMap<const Function *, unsigned> CallCounts;
  mutable llvm::DenseMap<const Function *, CodeSize> Sizes;
};

} // namespace invar

#endif
