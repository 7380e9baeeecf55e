#include "invar/Rule/RoutineCheck.h"

#include "EntryRule.h"
#include "MovedFrom.h"
#include "Relations.h"
#include "RuleMonitor.h"

namespace invar {
namespace {

Rule rowFor(const Task &Subject, Rule Row) {
  const Function &Routine = *Subject.Routine;
  if (Subject.isHelper())
    Row.BS1 = Row.BS2 = Row.AS1 = Row.AS2 = Part::None;
  if (Routine.Kind == FunctionKind::Constructor)
    Row = creation(Row);
  // The callers of a lambda cannot name its object, to prove anything of it.
  if (Routine.Kind == FunctionKind::Lambda && Row.BC3 == Part::RemoteSlice)
    Row.BS1 = Part::LocalSlice;
  return Row;
}

RuleMonitor &watch(Machine &M, Proof &Shared) {
  auto Hooks = std::make_unique<RuleMonitor>(M, Shared, nullptr);
  RuleMonitor &Installed = *Hooks;
  M.watchWith(std::move(Hooks));
  return Installed;
}

} // namespace

RoutineCheck::RoutineCheck(const Plan &Rules, RoutineProblem &Result,
                           Strategy &Choices)
    : World(Rules.Known, Rules.Options, Result.Question, Choices),
      Shared{Rules, Result, rowFor(Result.Subject, Rules.Chosen)}, M(World),
      Hooks(watch(M, Shared)) {
  World.Out.Unit = &Rules.Known.Unit;
  World.Out.Routine = Result.Subject.Routine;
  World.OpaqueObjectsMatter = llvm::any_of(
      llvm::make_second_range(Rules.Clauses), std::mem_fn(&Footprint::Unknown));
  M.Where = Result.Subject.Routine->Where;
}

RoutineCheck::~RoutineCheck() = default;

OpenObjects &RoutineCheck::objects() { return Hooks.Objects; }

/// The guesses are not assumed, so each is proved without the others.
void RoutineCheck::claimGuesses(bool Throws) {
  RoutineProblem &Result = Shared.Result;
  const Function &Helper = *Result.Subject.Routine;
  if (!M.Now.reachable())
    return;
  Bindings Final = Shared.Inputs;
  if (!Throws && Helper.Result.Value && Helper.Result.Ty->isScalar())
    Final[Helper.Result.Value] = M.value(Helper.Result.Value);
  Relations Call(M, Hooks.Objects, Shared.Rules, Helper, Final,
                 M.Stack.front().Entry);
  for (auto [Index, Guessed] : llvm::enumerate(Result.Subject.Guesses))
    if (!(Throws && Guessed.needsResult()) &&
        Hooks.Goals.demand({.Entry = "summary"}, World.Terms.boolean(true),
                           Call.holds(Guessed)))
      Result.Guessed.push_back(Index);
}

void RoutineCheck::runBody() {
  RoutineProblem &Result = Shared.Result;
  const Function &Routine = *Result.Subject.Routine;
  M.Now.Variables = Shared.Inputs;
  M.run(*Routine.Body);
  Result.Pure =
      !M.Log.Wrote && Routine.Kind != FunctionKind::Constructor &&
      !World.Known.Effects.of(Routine).writesOwnObject() &&
      !MovedFrom::concerns(Shared.Rules, Routine) &&
      llvm::none_of(Routine.Parameters, [&](const Parameter &P) {
        return P.Ty->Record &&
               !objects()
                    .mayBeOpen(Shared.Inputs[P.Variable], *P.Ty->Record)
                    ->isFalse();
      });
  State Thrown{World.Terms.boolean(false)};
  for (Departure &Leaving : M.takeDepartures(0))
    if (!Leaving.Speculative && !Routine.NoExcept)
      M.join(Thrown, std::move(Leaving.At));
  Hooks.Exits.leave(Shared.Inputs, /*Throws=*/false, Result.Pure);
  std::swap(M.Now, Thrown);
  Hooks.Exits.leave(Shared.Inputs, /*Throws=*/true, Result.Pure);
  claimGuesses(/*Throws=*/true);
  std::swap(M.Now, Thrown);
  claimGuesses(/*Throws=*/false);
}

/// An inert routine leaves every clause as true as it found it. The goals are
/// listed all the same, for the report.
void RoutineCheck::settleByFrame() {
  RoutineProblem &Result = Shared.Result;
  const Effect &Does = World.Known.Effects.of(*Result.Subject.Routine);
  Result.Pure = Does.Writes.empty();
  const std::size_t First = M.Log.Goals.size();
  Hooks.Exits.leave(Shared.Inputs, /*Throws=*/false, Result.Pure);
  Term Always = World.Terms.boolean(true);
  if (M.Log.Goals.empty())
    Hooks.Goals.demand({.Kind = Check::Opened,
                        .Entry = "frame",
                        .Clause = "it writes nothing that a clause reads"},
                       Always, Always);
  for (Goal &Settled : llvm::drop_begin(M.Log.Goals, First))
    Settled.Wanted.Holds = Always;
  World.disclose(NoUndefinedBehaviour);
  if (Does.Unseen)
    World.disclose(VerifiedElsewhere);
}

void RoutineCheck::run() {
  const Task &Subject = Shared.Result.Subject;
  const Function &Routine = *Subject.Routine;
  EntryRule Entry(Hooks.Base);
  if (!Routine.Body)
    return Entry.checkUnseen();
  if (Subject.As == Task::Role::Promise)
    return Entry.checkCallbackFree();
  Entry.enter();
  Entry.assumeOnEntry();
  Entry.checkDeclaration();
  if (Routine.Kind == FunctionKind::Destructor)
    World.disclose(
        "nothing calls an object once its destructor's body has ended");
  if (isSettledByFrame(Shared.Rules, Subject))
    settleByFrame();
  else
    runBody();
}

void RoutineCheck::finish() { std::move(M.Log).moveInto(World.Out); }

void RoutineCheck::giveUp(const std::string &Reason) {
  Shared.Result.TooLarge = true;
  Shared.Result.Guessed.clear();
  World.Out.Candidates.clear();
  M.Log = {};
  M.Stack.clear();
  M.Now.Path = World.Terms.boolean(true);
  M.Where = Shared.Result.Subject.Routine->Where;
  Hooks.Goals.undecided("breaks an invariant or a contract", {Reason});
}

bool isSettledByFrame(const Plan &Rules, const Task &Subject) {
  const Function &Routine = *Subject.Routine;
  return !Subject.InFull && !Subject.isHelper() &&
         Rules.Frames.isInert(Routine) &&
         Rules.Known.Visible.of(Routine).isPublic();
}

} // namespace invar
