// Executes one routine symbolically, joining paths, and applies the rule on the
// way. Each group of members has a file of its own.

#ifndef INVAR_RULES_EXECUTOR_H
#define INVAR_RULES_EXECUTOR_H

#include "Loop.h"
#include "invar/Rules/Plan.h"

#include "llvm/ADT/DenseSet.h"

namespace invar {

inline constexpr const char *VerifiedElsewhere =
    "functions that are defined in other files are verified there";

inline std::string outOfSight(const Function &Callee) {
  return "the body of '" + Callee.ShortName + "' is not in this file";
}

class Executor {
public:
  /// Rules is null while clauses are being measured.
  Executor(const Analysis &Known, const RuleOptions &Options, const Plan *Rules,
           RoutineProblem &Result, unsigned Rounds);

  void verify();
  Footprint measure(const Clause &Conjunct);

private:
  /// How much of everything there was, so that a trial can be undone.
  struct Savepoint {
    std::size_t Goals, Approximations, Names, Writes, Events, Checkpoints,
        Departures, Encounters, Calls, Retargets;
    bool Wrote;
  };
  /// A check before a call, which applies only if the callee meets the object.
  struct Deferred {
    Watched Object;
    Term Holds;
    std::optional<std::size_t> Goal;
  };

  /// The state after a branch that has changed memory.
  struct Join {
    Waypoint Place;
    Heap Cells = nullptr;
    std::vector<Watched> Open;
  };

  // Control.cpp
  void run(const Statements &Body);
  void execute(const stmt::If &S);
  void execute(const stmt::Block &S);
  void execute(const stmt::Jump &S);
  void execute(const stmt::Cleanup &S);
  void execute(const stmt::Try &S);
  void execute(const stmt::Throw &S);
  void execute(const stmt::MayThrow &S);
  void execute(const stmt::Stop &S);
  void execute(const stmt::Milestone &S);
  void join(State &Into, State Other);
  /// Returns the paths on which When holds, and goes on with the others.
  State split(Term When);
  void abandon() { Now.Path = Terms.boolean(false); }
  /// Removes the departures since From, with those to one place joined.
  std::vector<Departure> takeDepartures(std::size_t From);
  Savepoint save() const;
  /// Undoes a trial, and tells whether it had anything to prove.
  bool restore(const Savepoint &Point);

  // Waypoints.cpp
  /// Joins from FirstInner on are inside the branch that has just ended.
  void noteJoin(std::size_t FirstInner);
  void placeWaypoints();

  // Values.cpp
  void execute(const stmt::Assign &S);
  void execute(const stmt::Choose &S);
  void execute(const stmt::Allocate &S);
  void execute(const stmt::Cast &S);
  void execute(const stmt::Assume &S);
  void execute(const stmt::Require &S);
  void execute(const stmt::Disclose &S);
  Term value(Term Expression);
  Region value(const Region &Expression);
  /// Rebuilds a term from its leaves; Replace may return null for no change.
  Term transform(Term Root, Substitution &Done,
                 llvm::function_ref<Term(Term, llvm::ArrayRef<Term>)> Replace);
  Term load(const Type *Ty, Term Address);
  Term unknown(Symbol Sym, Provenance From = {});
  Term arbitrary(const Type *Ty, std::string Approximation);
  Term freshBool(std::string Approximation = "");
  Term indexWithin(Term Low, Term High);
  void assume(Term Holds, std::string Entry = "", std::string Text = "",
              Location From = {});
  void grant(Granted Truth);
  void raise(Guard Condition);
  void disclose(std::string Assumption);
  void event(std::string Text);

  // Writes.cpp
  void execute(const stmt::Store &S);
  void execute(const stmt::Fill &S);
  void execute(const stmt::Copy &S);
  void execute(const stmt::Retarget &S);
  void execute(const stmt::Havoc &S);
  void execute(const stmt::Release &S);
  void execute(const stmt::Open &S);
  void execute(const stmt::Publish &S);
  /// Does the bookkeeping for a write. False if it must not take place.
  bool noteWrite(const Region &Target, Term Value = nullptr);
  void damage(Damage What, std::string Approximation);
  void scramble(const Region &Target, std::string Approximation);
  /// As a Depth, goes no further than the object that is pointed to.
  static constexpr unsigned Shallow = ~0U;
  void scrambleReach(const Argument &Value, const std::string &Approximation,
                     unsigned Depth = 0);
  void release(const Region &Objects);
  void retargetVariables(std::size_t From);

  // Leaks.cpp
  /// The pointers in a value, outside arrays.
  std::vector<Argument> pointersIn(const Argument &Value);
  /// Those, and all that the routine has stored in what they lead to, each with
  /// the condition under which it may be there.
  std::vector<std::pair<Term, Argument>> pointersBehind(const Argument &Value);
  /// Checks all pointers in and behind a value for leaks.
  void handOut(const Argument &Value, const std::string &How, Term When);
  /// Whether code out of sight may know an object.
  bool knownOutside(Term Object);
  void escape(Term Pointer);
  void escapeRoots(const RootSet &Roots);
  void notePointerInUse(Term Pointer);
  void noteStoredPointer(Term Address, const Argument &Pointer);
  /// The parts of its owner that a pointer kept in an object may point to.
  std::vector<Enclosing> selfPointed(const Argument &Pointer);
  /// Into is the cell that takes the pointer, if it is stored.
  void checkLeak(const Argument &Pointer, const std::string &How, Term When,
                 Term Into = nullptr);

  // Conditions.cpp
  void execute(const stmt::Quantify &S);
  void execute(const stmt::Old &S);
  void execute(const stmt::Assert &S);
  Evaluation evaluate(Reading Mode, Heap Cells, Bindings Variables,
                      llvm::function_ref<Term()> Compute);
  Evaluation evaluate(const Predicate &Condition, Heap Cells,
                      const Bindings &Variables, Heap Old = nullptr);
  const Evaluation &evaluate(const Clause &Conjunct, Term Object, Heap Cells);
  std::vector<Guard> leadingAsserts(const Function &Routine,
                                    const Bindings &Inputs);
  void adopt(const Evaluation &Result);
  void grantForAll(llvm::ArrayRef<Granted> Truths, Term Index, Term Low,
                   Term High, Moment Before);
  /// Whether the search for a constructor's leading asserts is still in its
  /// initializers, which may do anything.
  bool seeksAssertsInInitializers() const;
  /// Gives up on the condition being evaluated.
  void fail(std::string Reason);

  // Objects.cpp
  std::vector<Applicable> clausesOf(Term Object, const Class &Seen);
  Term isA(Term Object, const Class &Subclass);
  void meet(Term Object, const Class &Seen, const std::string &How);
  void vouchFor(Term Object, const Class &Seen, std::size_t Index);
  void addCheckpoint(Term When, std::vector<Watched> Except, bool LocalOnly);
  void open(Term Object, const Class &Seen, Term When, unsigned Level);
  /// Whether a clause may read the part of an object that holds an address.
  bool readsPart(const Enclosing &Outer, const Class &Seen);
  /// Opens the objects around an address that keep pointers into themselves.
  void openKeepers(Term Address);
  void openContainers(const Region &Target);
  /// Opens every object with an invariant in a region.
  void openContents(const Region &Target);
  unsigned level() const;
  unsigned levelThatKnows(Term Object, const Class &Seen) const;
  Term mayBeOpen(Term Object, const Class &Seen);
  Term alive(Term Object, const Class &Seen, llvm::ArrayRef<Ended> Dead);
  bool mayAffect(const Function &Routine, const Class &Seen) const;

  // Goals.cpp
  std::string routineName() const;
  /// The place in the routine's own code that has led here.
  Location ownSite() const;
  /// Records a goal, unless it cannot apply, and returns its index.
  std::optional<std::size_t> demand(Goal Wanted, Term When, Term Holds);
  std::optional<std::size_t> demand(Goal Wanted, Term When,
                                    const Predicate &Source,
                                    const Evaluation &Result);
  /// Proves a clause if Report is set, and goes on as if it held.
  void establish(const Applicable &Which, Term Object, Term When, bool Report,
                 Goal Wanted);
  void assumeClauses(Term Object, const Class &Seen, Term When,
                     const std::string &Entry,
                     llvm::function_ref<bool(const Clause &)> Wanted);
  /// The wording "'take' {Does} invariant X {Broken}".
  Goal word(Check Kind, std::string Entry, const Clause &Conjunct,
            const std::string &Does, const std::string &Broken) const;
  void undecided(std::string Subject, std::string Reason);

  // Routine.cpp
  Bindings enter();
  Term bindParameter(const Parameter &P, Provenance &Outside);
  void assumeOnEntry(const Bindings &Inputs);
  void checkDeclaration(const Bindings &Inputs);
  void checkCallbackFree();
  /// A routine that a subclass inherits from another file.
  void checkUnseen();

  // Exits.cpp
  /// The obligations of the innermost activation, at a normal or other exit.
  void leave(const Bindings &Inputs, bool Throws, bool Pure);
  void leaveCurrent(const std::string &Exits, bool Throws);
  void leaveArguments(const Bindings &Inputs, const std::string &Exits);
  void leaveOthers(const std::string &Exits, bool Throws);
  void checkSlicedGuards(const Clause &Conjunct, Term Object,
                         const Class &Seen);

  // Calls.cpp
  void execute(const stmt::Call &S);
  CallSite prepare(const stmt::Call &S);
  bool onOwnObject(const CallSite &Site) const;
  bool isRunning(const Function &Callee) const;
  bool mustSummarise(const CallSite &Site) const;
  void callInPlace(CallSite &Site);
  /// Runs the callee's body; AtExit runs in its activation for each way out.
  void runBody(CallSite &Site, bool Qualified,
               llvm::function_ref<void(bool Throws)> AtExit);
  void giveResult(CallSite &Site, const std::string &Approximation);
  void openInputs(const CallSite &Site, bool Arguments);
  void noteCallee(const CallSite &Site, bool Classic);
  void record(const CallSite &Site, bool Qualified, bool CallbackFree,
              std::string Reason);

  // QualifiedCalls.cpp
  bool onlyRepairs(const CallSite &Site);
  void callQualified(CallSite &Site);
  /// Whether the innermost activation has changed what outlives it.
  bool changedSince(std::size_t FirstWrite, Heap Baseline) const;
  void handBack(bool Pure, bool Throws);
  /// Under Strong, an object made by the routine may depend on what it writes.
  void watchDependent(const CallSite &Site);

  // Summaries.cpp
  /// Whether to use the frame of a callee that could be followed.
  bool prefersFrame(const CallSite &Site);
  void callSummarised(CallSite &Site, bool Qualified);
  /// The objects that an unqualified call may find, and leave, in any state.
  std::vector<Watched> workedOn(const Function &Callee, const Bindings &Inputs);
  /// Reports the calls that verifying the callee apart does not cover.
  void checkApart(const CallSite &Site, bool Classic, const std::string &Doubt);
  void checkByCallGraph(const CallSite &Site, bool Classic,
                        const std::string &Doubt);
  void assumeRestored(const CallSite &Site, llvm::ArrayRef<Watched> Before,
                      Heap Old);

  // Frames.cpp
  Region regionOf(const CallSite &Site, unsigned Input);
  void damagePlaces(const CallSite &Site, const std::string &Approximation);
  void damageFrame(const CallSite &Site, const std::string &Approximation);
  /// Follows the pointers that a callee keeps or returns back into its inputs.
  /// One that ChecksItself reports the leaks of its own object.
  void passPointersOn(const CallSite &Site, const std::string &Doubt,
                      bool ChecksItself);

  // CallRule.cpp
  void checkPreconditions(const CallSite &Site, bool WithAsserts);
  void checkPostconditions(const Function &Routine, const Bindings &Inputs,
                           Heap Old, bool Report);
  void checkInputs(const CallSite &Site, Term When);
  void checkExport(const CallSite &Site, bool CallsOut, Term When);
  std::vector<Deferred> checkWatched(const CallSite &Site, bool CallsOut,
                                     Term When);
  std::optional<Deferred> checkWatched(const CallSite &Site,
                                       const Watched &Object,
                                       const Applicable &Which, bool CallsOut,
                                       Term When);
  /// Settles deferred checks by the encounters since From. True if none is
  /// left.
  bool settle(llvm::ArrayRef<Deferred> Checks, std::size_t From, bool Final);
  const Function &outermostCallee() const;
  /// The calls that lead here from the outermost qualified one.
  std::vector<Note> callChain() const;
  void meetInputs(const CallSite &Site);
  void assumeAfterCall(const CallSite &Site, Term When);
  bool relaxesRemote() const;

  // CallOuts.cpp
  void execute(const stmt::Unmodelled &S);
  /// Doubt is empty if the rule itself makes the callee arbitrary.
  void callOut(CallSite &Site, const std::string &Why,
               const std::string &Doubt);
  void callUnseenHelper(CallSite &Site);
  void callLibrary(CallSite &Site);
  void useKeptPointers(const CallSite &Site, llvm::ArrayRef<Argument> Given,
                       const std::string &Doubt);
  void callPromised(CallSite &Site);
  std::vector<Argument> handedOver(const CallSite &Site);
  void mayThrowUnfollowed(const CallSite &Site);
  void finishUnknown(CallSite &Site, Heap Old, const std::string &Doubt);

  // Loops.cpp
  void execute(const stmt::Loop &S);
  Survey survey(const stmt::Loop &S);
  void tryRound(const stmt::Loop &S, Survey &Loop);
  bool widen(Survey &Loop);
  bool narrowCounters(Survey &Loop);
  std::optional<Area> generalise(const Area &Written, Moment Start);
  void unroll(const stmt::Loop &S, unsigned Times);
  void abstract(const stmt::Loop &S, Survey &Loop);
  void checkLoopInvariants(const stmt::Loop &S, const std::string &When);
  void closeRound(const Survey &Loop);

  // ClosedForm.cpp
  std::optional<Count> countOf(const Survey &Loop);
  Term closedForm(const Carried &Cell, Term Round,
                  llvm::function_ref<Term(Term Value, Term Round)> InRound);
  bool accelerate(const stmt::Loop &S, const Survey &Loop, const Count &Bound);

  // Guesses.cpp
  std::vector<Guess> guess(const Survey &Loop);
  void guessClauses(const Survey &Loop, std::vector<Guess> &Guesses);
  /// A term over the state at the head of a round, in other memory.
  Term rebase(Term Value, const Survey &Loop, Heap Cells);
  Term carriedValue(const Carried &Cell, Heap Cells);

  const Analysis &Known;
  const RuleOptions &Options;
  const Plan *Rules;
  /// The row in force for the routine being verified.
  Rule Row;
  RoutineProblem &Result;
  Problem &Out;
  TermPool &Terms;
  const unsigned Rounds;
  Addresses Places;
  History Cells;

  State Now;
  Location Where;
  std::vector<Activation> Stack;
  std::vector<Departure> Departures;
  std::vector<Checkpoint> Checkpoints;
  std::vector<Encounter> Encounters;
  std::vector<Join> Joins;
  std::vector<std::pair<Term, stmt::Retarget>> Retargets;
  Bindings OwnInputs;
  /// All that a pointer in memory has been seen to point into.
  Provenance Stored;
  /// The routine has changed something that outlives it.
  bool Wrote = false;
  unsigned Steps = 0;

  Capture *Sink = nullptr;
  Reading *Spec = nullptr;
  Journal *Log = nullptr;
  /// The checkpoints being instantiated, with their objects.
  std::vector<std::pair<std::size_t, Term>> Vouching;
  /// Changes whenever the checkpoints do.
  unsigned Generation = 0;

  /// Pointer types that the program has no use for.
  std::deque<Type> OwnTypes;
  llvm::DenseSet<Term> Assumed;
  std::map<std::tuple<const Clause *, Term, Heap, unsigned, std::size_t>,
           Evaluation>
      Evaluations;
  std::map<const Class *, const Symbol *> ClassTests;
};

/// 'invariant "solvent"', or the condition itself if it has no tag.
std::string describe(const std::string &Kind, const Predicate &Condition);
/// "a Pool", "an Account".
std::string anObjectOf(const Class &Of);

} // namespace invar

#endif
