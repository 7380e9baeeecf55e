// What a machine carries along a path.

#ifndef INVAR_EXEC_STATE_H
#define INVAR_EXEC_STATE_H

#include "invar/Memory/History.h"

namespace invar {

using Bindings = llvm::MapVector<Term, Term>;

/// An object that a monitor keeps an eye on. The machine only joins these.
struct Watched {
  enum class Role : std::uint8_t { Current, Opened, Dependent };

  Term Address = nullptr;
  const Class *Of = nullptr;
  Role As = Role::Opened;
  /// The activation that answers for it; 0 is the routine being verified.
  unsigned Level = 0;
  Term When = nullptr;
  /// Where it was opened; missing for a current object that is unchanged.
  Location Since;

  bool sameAs(const Watched &Other) const {
    return std::tie(Address, Of, As, Level) ==
           std::tie(Other.Address, Other.Of, Other.As, Other.Level);
  }
  bool among(llvm::ArrayRef<Watched> List) const {
    return llvm::any_of(List, [&](const Watched &W) { return sameAs(W); });
  }
};

/// Objects whose life has ended, if When is true.
struct Ended {
  Term When;
  Region Objects;
};

/// All paths that lead to one point. Two states never share a path.
struct State {
  Term Path = nullptr;
  Heap Memory = nullptr;
  /// Memory on entry or after the latest call out.
  Heap Baseline = nullptr;
  Bindings Variables;
  std::vector<Watched> Open;
  std::vector<Ended> Dead;
  /// The roots that code out of sight may know.
  RootSet Escaped;

  bool reachable() const { return !Path->isFalse(); }
  /// Adds the paths of another state.
  void join(State Other, TermPool &Terms, History &Heaps);
};

enum class Exit : std::uint8_t {
  Returns,
  Throws,
  /// By a throw that counts only if a handler catches it.
  MightThrow,
};

/// Paths on their way to the end of a block, or to a handler.
struct Departure {
  /// Missing for a throw.
  std::optional<Label> Target;
  const Type *Thrown = nullptr;
  /// A throw that counts only if a handler catches it.
  bool Speculative = false;
  State At;
  /// The address of what is thrown; null if it is not known.
  Term Exception = nullptr;
};

/// A function that is running.
struct Activation {
  /// Null for a condition.
  const Function *Routine = nullptr;
  Term This = nullptr;
  /// The function is verified on its own, so its obligations may be assumed.
  bool Qualified = false;
  Location Site;
  /// The pointers that it is given; if Qualified, also those behind them.
  llvm::SmallVector<Term, 4> Inputs;
  /// Memory when the function started.
  Heap Entry = nullptr;
  /// The function has passed its Milestone.
  bool Passed = false;
  /// For a lambda, the object that it has captured.
  Term Current = nullptr;
  /// Roots and writes from these on are the function's own.
  unsigned FirstRoot = 0;
  std::size_t FirstWrite = 0;
  /// How many try blocks the function is in.
  unsigned Handlers = 0;
};

/// A call with its operands evaluated.
struct CallSite {
  const stmt::Call &Call;
  const Function *Callee;
  Location Where;
  Term Target = nullptr;
  std::vector<Argument> Arguments;
  /// The callee's own variables: its object, parameters and result.
  Bindings Inputs;
  /// Where a record result goes.
  Term Slot = nullptr;
  /// The target is the object of the routine that makes the call.
  bool OnThis = false;
  /// The callee does not run as a part of its caller.
  bool Qualified = true;
  /// The call is written as a virtual or an indirect one, so the call graph
  /// does not lead to this callee.
  bool LateBound = false;

  std::string name() const {
    return "'" + (Callee ? Callee->ShortName : Call.Spelling) + "'";
  }
  bool direct() const { return Call.How == stmt::Dispatch::Direct; }
  bool visible() const { return direct() && Callee->Body; }
  bool creates() const {
    return Callee && Callee->Kind == FunctionKind::Constructor;
  }
  bool destroys() const {
    return Callee && Callee->Kind == FunctionKind::Destructor;
  }
};

} // namespace invar

#endif
