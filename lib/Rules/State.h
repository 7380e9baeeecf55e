// What the executor carries along a path, and keeps on the side.

#ifndef INVAR_RULES_STATE_H
#define INVAR_RULES_STATE_H

#include "invar/IR/Problem.h"
#include "invar/Memory/History.h"

namespace invar {

using Bindings = llvm::MapVector<Term, Term>;

/// An object whose invariant someone on the call stack has to restore.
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

/// An object with an invariant whose life has ended.
struct Ended {
  Term When;
  Region Objects;
};

/// All paths that lead to one point. Two states never share a path.
struct State {
  Term Path = nullptr;
  Heap Cells = nullptr;
  /// Memory on entry or after the latest call out.
  Heap Baseline = nullptr;
  Bindings Variables;
  std::vector<Watched> Open;
  std::vector<Ended> Dead;
  /// The roots that code out of sight may know.
  RootSet Escaped;

  bool reachable() const { return !Path->isFalse(); }
};

/// Paths on their way to the end of a block, or to a handler.
struct Departure {
  /// Missing for a throw.
  std::optional<Label> Target;
  const Type *Thrown = nullptr;
  /// A throw that counts only if a handler catches it.
  bool Speculative = false;
  State At;
};

/// A function that is running.
struct Activation {
  const Function *Routine = nullptr;
  Term This = nullptr;
  /// It is verified on its own, so its obligations may be assumed.
  bool Qualified = false;
  Location Site;
  std::vector<Term> Inputs;
  /// Memory when it started.
  Heap Entry = nullptr;
  /// It has passed its Milestone.
  bool Passed = false;
  /// For a lambda, the object that it has captured.
  Term Current = nullptr;
  /// Its copies of arguments, and its result.
  std::vector<Term> Private;
  /// Roots, encounters and writes from these on are its own.
  unsigned FirstRoot = 0;
  std::size_t FirstEncounter = 0, FirstWrite = 0;
  /// The try blocks that it is in.
  unsigned Handlers = 0;
};

/// A moment at which all objects, but for some, satisfy their invariant.
struct Checkpoint {
  Term When;
  Heap Cells;
  Moment Time;
  std::vector<Watched> Except;
  std::vector<Ended> Dead;
  bool LocalOnly = false;
};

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
  /// It holds whichever path led to the evaluation that found it.
  bool Unconditional = false;
};

/// Takes guards and facts while code runs on trial, or under a quantifier.
struct Capture {
  std::vector<Guard> Guards;
  std::vector<Granted> Facts;
};

/// The evaluation of a clause or contract, where nothing may have an effect.
struct Reading {
  enum class Asserts : std::uint8_t { Ignored, One, All, Leading };

  Asserts Collects = Asserts::Ignored;
  std::uint64_t OnlyCaret = 0;
  Heap Old = nullptr;
  /// Objects from here on are its own temporaries.
  unsigned FirstRoot = 0;
  /// Older objects that a function may write before its first assert.
  std::vector<Term> Scratch;
  std::size_t FirstActivation = 0;
  std::vector<Touch> Reads;
  std::optional<Note> Failure;
};

struct Evaluation {
  Term Value = nullptr, Defined = nullptr;
  /// Both together.
  Term Holds = nullptr;
  Capture Found;
  std::vector<Touch> Reads;
  std::optional<Note> Failure;
};

/// What a stretch of code changes.
struct Journal {
  std::vector<Touch> Stores;
  std::vector<Damage> Others;
  std::vector<Area> Retargeted;

  bool empty() const {
    return Stores.empty() && Others.empty() && Retargeted.empty();
  }
};

/// A call, receipt or read of an object that may have an invariant.
struct Encounter {
  Term When, Address;
  const Class *Of;
  /// The calls that lead to it.
  std::vector<Note> Way;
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

  std::string name() const {
    return "'" + (Callee ? Callee->ShortName : Call.Spelling) + "'";
  }
  bool creates() const {
    return Callee && Callee->Kind == FunctionKind::Constructor;
  }
  bool destroys() const {
    return Callee && Callee->Kind == FunctionKind::Destructor;
  }
};

/// A clause that applies to an object.
struct Applicable {
  const Clause *Conjunct;
  /// That the object is of the clause's class.
  Term When;
};

} // namespace invar

#endif
