// What the rule makes of one routine: facts to assume and goals to prove.

#ifndef INVAR_IR_PROBLEM_H
#define INVAR_IR_PROBLEM_H

#include "invar/IR/Check.h"
#include "invar/IR/Program.h"

namespace invar {

struct Fact {
  /// Includes the path on which it holds.
  Term Holds = nullptr;
  /// The entry of the rule that grants it, such as "BS1", and its text. Both
  /// are empty for a truth about the language.
  std::string Entry, Text;
  Location Where;
  /// Set if it holds only while that candidate stands.
  std::optional<unsigned> Candidate;
};

/// A read or a write of memory, for counterexamples.
struct Touch {
  Term When = nullptr;
  Term Address = nullptr;
  const Type *Ty = nullptr;
  /// Null for a write of a whole region.
  Term Value = nullptr;
  Location Where;
};

/// A note that belongs in a counterexample in which When is true.
struct Remark {
  Term When = nullptr;
  Note Says;
};

/// That Holds is true whenever Path is, given the first FactCount facts.
struct Claim {
  Term Path = nullptr, Holds = nullptr;
  std::size_t FactCount = 0;
};

/// How a reference leaks, or how a callback-free function breaks its promise.
enum class Route : std::uint8_t { Other, Result, UnknownCode };

struct Goal {
  Claim Wanted;
  Check Kind = Check::Exit;
  /// "AS1", "BC2", ...
  std::string Entry;
  Location Where;
  /// The finding if it fails: "'take' returns with invariant ... broken".
  std::string Message;
  /// The condition in source text, and where it is written.
  std::string Clause;
  Location ClauseWhere;
  /// What the condition reads outside quantifiers, and its other inputs.
  std::vector<Touch> Reads;
  std::vector<std::pair<std::string, Argument>> Inputs;
  /// False where it fails because evaluating it is undefined; may be null.
  Term Defined = nullptr;
  /// The object that the clause is about; may be null.
  Term Object = nullptr;
  /// How many of the problem's Writes and Events come before it.
  std::size_t WriteCount = 0, EventCount = 0;
  std::vector<Remark> Remarks;
  /// Notes that belong only if the goal would hold given their When.
  std::vector<Remark> Remedies;
  std::vector<FixIt> Fixes;
  /// For a check before a call out, the paths that make the call. If the check
  /// fails, what goes wrong later on those paths has the same cause.
  Term Consequences = nullptr;
  /// Turns the question round: the goal fails if the claim is valid. It states
  /// that the entry assumptions do not contradict each other.
  bool Inverted = false;
  /// For a check before a call, the callee that Message names; may be null.
  const Function *Callee = nullptr;
  Route Through = Route::Other;
};

/// A guess at a loop invariant. It stands if all its claims hold, given the
/// facts of all candidates that stand.
struct Candidate {
  std::string Text;
  std::vector<Claim> Claims;
  /// The user wrote it, as a clause or a contract. The solver tries these
  /// first, and the others only for a goal that stays open.
  bool Written = false;
};

/// A place in a long run of branches, with conditions that may hold there. None
/// is an obligation, but those that can be proved shorten later proofs.
struct Waypoint {
  Term Path = nullptr;
  /// How many facts and writes come before it.
  std::size_t FactCount = 0, WriteCount = 0;
  std::vector<Term> Guesses;
};

/// A step where the model allows more than the program may do.
struct ApproximateStep {
  /// The path that takes the step.
  Term When = nullptr;
  /// Where this is true the step does nothing that is in doubt, as when an
  /// unseen function leaves memory alone. False if there is no such case.
  Term Harmless = nullptr;
  /// Completes "cannot decide, because ...".
  Note Reason;
  /// How many facts come before it.
  std::size_t FactCount = 0;
};

/// A value or object that the user can name.
struct Named {
  std::string Name;
  /// For an object, its address; Ty is then the object's type.
  Argument Value;
  bool Object = false;
  /// 'this' or a parameter, as opposed to a local.
  bool Input = false;
};

struct Problem {
  const Program *Unit = nullptr;
  const Function *Routine = nullptr;
  TermPool Terms;
  std::vector<Fact> Facts;
  /// In order of FactCount.
  std::vector<Goal> Goals;
  std::vector<Candidate> Candidates;
  /// In order of FactCount.
  std::vector<Waypoint> Waypoints;
  std::vector<ApproximateStep> Approximations;

  std::vector<Named> Names;
  std::vector<Touch> Writes;
  /// Steps worth showing on a path, such as a call-out or a throw.
  std::vector<Remark> Events;
  /// What the proof takes on trust, for the report.
  std::vector<std::string> Assumptions;
  /// Some loop is replaced by its invariants, so unrolling may tell more.
  bool AbstractsLoops = false;
};

} // namespace invar

#endif
