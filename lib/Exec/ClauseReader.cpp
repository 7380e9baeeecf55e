#include "invar/Exec/ClauseReader.h"

namespace invar {
namespace {

using Asserts = Reading::Asserts;

/// In statements, with all that it calls.
constexpr unsigned LargeCallee = 2000;

/// Refuses every effect. The monitor of the routine hears only of the objects
/// that the condition meets.
class ConditionMonitor final : public Monitor, MachineView {
public:
  ConditionMonitor(Machine &M, std::unique_ptr<Monitor> Outer)
      : Monitor(M), MachineView(M), Mode(*M.Condition),
        Outer(std::move(Outer)) {}

  std::unique_ptr<Monitor> fork(Machine &Trial) override {
    return std::make_unique<ConditionMonitor>(Trial, Outer->fork(Trial));
  }
  void onMeet(Term Object, const Field &Member) override {
    Outer->onMeet(Object, Member);
  }
  bool bindsAsserts(const Function &Routine) const override {
    return Outer->bindsAsserts(Routine);
  }
  bool onWrite(const Region &Target) override;
  void onAssert(const Predicate &Condition) override;
  std::optional<Summary> summarise(CallSite &Site) override;
  void follow(CallSite &Site) override {
    M.runBody(Site, !Site.OnThis && !Site.Call.OnOwnObject &&
                        !Known.Calls.runsInPlace(*Site.Callee));
  }
  void beforeCall(const CallSite *Site, Summary &Does) override;

private:
  bool inInitializers() const;
  bool failsOnSomePath(Term Value);
  bool endsLeadingAsserts(const CallSite &Site) const;

  Reading &Mode;
  std::unique_ptr<Monitor> Outer;
};

/// The search for a constructor's leading asserts passes over its initializers,
/// whatever they do.
bool ConditionMonitor::inInitializers() const {
  const Activation &First =
      Stack[std::min(Mode.FirstActivation + 1, Stack.size() - 1)];
  return Mode.seeksLeadingAsserts() && !First.Passed &&
         First.Routine->Kind == FunctionKind::Constructor;
}

bool ConditionMonitor::onWrite(const Region &Target) {
  if (Addresses::rootOf(Target.Begin) >= Mode.FirstRoot || inInitializers() ||
      llvm::any_of(Mode.Scratch, [&](Term Object) {
        return Target.Begin == Object ||
               Addresses::plainlyInside(Target.Begin, Object);
      }))
    return true;
  failCondition(M, "a condition has a side effect");
  return false;
}

/// Whether a choice that a caller has made can by itself make an assert false.
bool ConditionMonitor::failsOnSomePath(Term Value) {
  bool Fails = Value->isFalse();
  for (const Parameter &P : Stack.back().Routine->Parameters)
    for (Term Given = Now.Variables.lookup(P.Variable);
         Given && Given->is(Op::Ite); Given = Given->operand(2))
      for (Term Taken : {Always, Never})
        Fails |=
            Terms.substitute(Value, {{Given->operand(0), Taken}})->isFalse();
  return Fails;
}

void ConditionMonitor::onAssert(const Predicate &Condition) {
  const bool Leading = Mode.seeksLeadingAsserts();
  const bool Inherited = Leading && Stack.size() > Mode.FirstActivation + 2;
  // A wrapper inherits only what its callee asks of it.
  auto PassesOn = [&](const Activation &Running) {
    return !Running.Qualified || (Running.Routine->Overrides.empty() &&
                                  Outer->bindsAsserts(*Running.Routine));
  };
  const bool Own =
      Leading && (Mode.Inherits || !Inherited) &&
      llvm::all_of(llvm::drop_begin(Stack, Mode.FirstActivation), PassesOn);
  if (Mode.Collects != Asserts::All && !Own &&
      !(Mode.Collects == Asserts::One &&
        Mode.OnlyCaret == Condition.Where.Caret))
    return;
  const Evaluation Done =
      ClauseReader(M).read(Condition, Now.Memory, Now.Variables, Mode.Old);
  // 'assert(false)' only says that its own function does not get there.
  if (Inherited && Mode.Choosy && !Condition.Value->isFalse() &&
      failsOnSomePath(Done.Value))
    return;
  for (Touch Read : Done.Reads) {
    Read.When = Terms.both(Now.Path, Read.When);
    M.Log.Reads.push_back(Read);
  }
  if (Done.Failure && !Leading)
    return failCondition(M, Done.Failure->Text);
  M.raise({Done.Defined, Hazard::Bounds, Condition.Text, Condition.Where});
  M.raise(
      {Done.Value, std::nullopt, Condition.Text, Condition.Where, Done.Reads});
}

/// The search for leading asserts enters a large callee only for a wrapper's
/// sake: if the routine itself calls it, and it has asserts.
bool ConditionMonitor::endsLeadingAsserts(const CallSite &Site) const {
  return Mode.seeksLeadingAsserts() && !inInitializers() &&
         Known.Calls.sizeOf(*Site.Callee).Inlined > LargeCallee &&
         (Stack.size() > Mode.FirstActivation + 2 ||
          !Known.Effects.of(*Site.Callee).Asserts);
}

std::optional<Summary> ConditionMonitor::summarise(CallSite &Site) {
  if (Site.visible() && !M.obstacleTo(Site) && !endsLeadingAsserts(Site))
    return std::nullopt;
  if (Site.direct() && !Site.visible() && Site.Callee->Library)
    return summariseUnseen(M, Site);
  if ((Site.direct() && !Site.visible() && Site.Callee->NoReturn) ||
      inInitializers())
    return summariseClosed(
        M, Site, Summary::Source::Unknown,
        Approximation{"the result of " + Site.name() + " is unknown"});
  return Summary{
      .Inexact = Approximation{
          "a condition calls " + Site.name() + ", which " +
          (Site.visible()  ? "is recursive, or deeper than --inline-depth"
           : Site.direct() ? "has no body in this file"
           : Site.Callee ? "is virtual, and its object is not known to be of a "
                           "final class"
                         : "can be any function")}};
}

void ConditionMonitor::beforeCall(const CallSite *Site, Summary &Does) {
  Does.Throws = false;
  if (Does.CallsOut || Does.Elsewhere ||
      llvm::any_of(Does.Writes, std::mem_fn(&Damage::FromOutside)))
    failCondition(M, Does.Inexact ? Does.Inexact->Because
                                  : "invar has no model of '" +
                                        Site->Callee->Name + "'");
}

} // namespace

void failCondition(Machine &M, std::string Reason) {
  // Leading asserts simply end at the first effect.
  Reading &Mode = *M.Condition;
  if (!Mode.seeksLeadingAsserts() && !Mode.Failure)
    Mode.Failure = {M.Where, std::move(Reason)};
  // The path of a trial within the condition is none of the condition itself.
  TermPool &Terms = M.Shared.Terms;
  Mode.FailsWhen = &M == Mode.Reader ? Terms.either(Mode.FailsWhen, M.Now.Path)
                                     : Terms.boolean(true);
  M.abandon();
}

Evaluation ClauseReader::evaluate(Reading Mode, Heap In, Bindings Variables,
                                  llvm::function_ref<Term(Machine &)> Compute) {
  Mode.FirstRoot = Addresses.now().Roots;
  Mode.FirstActivation = Stack.size();
  Machine Trial(M, {Always, In, In, std::move(Variables)});
  Trial.Condition = &Mode;
  Mode.Reader = &Trial;
  Mode.FailsWhen = Never;
  Trial.watchWith(
      std::make_unique<ConditionMonitor>(Trial, Trial.watchWith(nullptr)));
  Trial.Stack.emplace_back();

  Evaluation Done{.Value = Compute(Trial), .Defined = Always};
  Done.Facts = std::move(Trial.Log.Facts.All);
  Done.Guards = std::move(Trial.Log.Guards);
  Done.Reads = std::move(Trial.Log.Reads);
  Done.Failure = std::move(Mode.Failure);
  for (const Departure &Thrown : Trial.Departures)
    Done.Guards.push_back({Terms.negation(Thrown.At.Path), Hazard::Bounds});
  for (const Guard &G : Done.Guards) {
    Term &Into = G.Kind ? Done.Defined : Done.Value;
    Into = Terms.both(Into, G.Holds);
  }
  if (Done.Failure) {
    Term Unknown = M.unknown({.Name = "condition",
                              .Result = Sort::Bool,
                              .Approximation = Done.Failure->Text,
                              .Where = Done.Failure->Where});
    Done.Value = Terms.ite(Mode.FailsWhen, Unknown, Done.Value);
    Done.Defined = Terms.either(Mode.FailsWhen, Done.Defined);
  }
  Done.Holds = Terms.both(Done.Defined, Done.Value);
  return Done;
}

void ClauseReader::adopt(const Evaluation &Result) {
  for (const Granted &Truth : Result.Facts)
    M.grant(Truth);
}

Evaluation ClauseReader::read(const Predicate &Condition, Heap In,
                              const Bindings &Variables, Heap Old) {
  // Only a call to a checking function is true as it stands.
  Reading Mode{Condition.Value->isTrue() ? Asserts::All : Asserts::Ignored, 0,
               Old ? Old : In};
  if (M.Condition)
    Mode.Keeper = M.Condition->Keeper;
  Evaluation Done = evaluate(Mode, In, Variables, [&](Machine &Trial) {
    Trial.Where = Condition.Where;
    Trial.run(Condition.Body);
    return Trial.Now.reachable() ? Trial.value(Condition.Value) : Never;
  });
  adopt(Done);
  return Done;
}

Evaluation ClauseReader::read(const Clause &Conjunct, Term Object, Heap In,
                              bool Anchored) {
  Reading Mode{Conjunct.OnlyAssert ? Asserts::One : Asserts::Ignored,
               Conjunct.OnlyAssert.Caret, In};
  if (Anchored)
    Mode.Keeper = {Object, Conjunct.Owner};
  Bindings Self;
  Self[Conjunct.Self] = Object;
  return evaluate(Mode, In, Self, [&](Machine &Trial) {
    Trial.Where = Conjunct.Condition.Where;
    Trial.run(Conjunct.Condition.Body);
    if (Conjunct.OnlyAssert || !Trial.Now.reachable())
      return Terms.boolean(static_cast<bool>(Conjunct.OnlyAssert));
    return Trial.value(Conjunct.Condition.Value);
  });
}

std::vector<Guard> ClauseReader::leadingAsserts(const Function &Routine,
                                                const Bindings &Inputs,
                                                bool ToAssume) {
  // No caller in sight answers for these.
  if (!Routine.Body || !Known.Effects.of(Routine).Asserts ||
      !Routine.Overrides.empty() || Routine.Kind == FunctionKind::Lambda ||
      Routine.Name == "main")
    return {};
  Reading Mode{Asserts::Leading, 0, Now.Memory};
  Mode.Choosy = ToAssume;
  Mode.Inherits =
      Routine.Kind != FunctionKind::Destructor && !Routine.AddressTaken;
  for (const Parameter &P : Routine.Parameters)
    if (P.Ty->Kind == TypeKind::Record)
      Mode.Scratch.push_back(Inputs.lookup(P.Variable));
  if (Routine.Result.Value && !Routine.Result.Ty->isScalar())
    Mode.Scratch.push_back(Inputs.lookup(Routine.Result.Value));
  Evaluation Done = evaluate(Mode, Now.Memory, Inputs, [&](Machine &Trial) {
    Trial.Stack.push_back({&Routine, Inputs.lookup(Routine.This)});
    Trial.run(*Routine.Body);
    return Always;
  });
  adopt(Done);
  std::erase_if(Done.Guards, [](const Guard &G) { return G.Kind; });
  return Done.Guards;
}

} // namespace invar
