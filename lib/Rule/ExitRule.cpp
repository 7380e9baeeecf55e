#include "ExitRule.h"

#include "MovedFrom.h"
#include "invar/Support/Safeguards.h"

namespace invar {

using Role = Watched::Role;

void ExitRule::checkSlicedGuards(const Clause &Conjunct, Term Object,
                                 const Class &Seen) {
  const Function &Routine = *Stack.back().Routine;
  const Evaluation &Done = Objects.evaluate(Conjunct, Object, Now.Memory);
  if (Done.Defined->isTrue())
    return;
  for (const Clause *Earlier : Known.Hierarchy.invariantOf(Seen)) {
    if (Earlier == &Conjunct)
      return;
    const Footprint &Reads = Rules.Clauses.at(Earlier);
    if (Rules.includes(Row.AS1, *Earlier, &Routine) ||
        llvm::none_of(Reads.Fields, [&](std::int64_t Tag) {
          return Rules.Clauses.at(&Conjunct).Fields.contains(Tag);
        }))
      continue;
    Evaluation Guarded = Done;
    Guarded.Holds = Terms.either(
        Done.Defined, Objects.evaluate(*Earlier, Object, Now.Memory).Holds);
    Goals.demand(Words.lacksGuard(Conjunct, *Earlier), Always,
                 Conjunct.Condition, Guarded);
    M.assume(Guarded.Holds);
  }
}

void ExitRule::leaveCurrent(bool Throws) {
  unsigned Level = Stack.size() - 1;
  const Function &Routine = *Stack.back().Routine;
  bool Creates = Routine.Kind == FunctionKind::Constructor;
  if (Routine.Kind == FunctionKind::Destructor || (Creates && Throws))
    return;
  Part Promised = Level == 0
                      ? Row.AS1
                      : (Creates ? creation(Rules.Chosen) : Rules.Chosen).AC1;
  for (const Watched &Current : std::vector(Now.Open)) {
    if (Current.As != Role::Current || Current.Level != Level)
      continue;
    for (const Applicable &Which :
         Objects.clausesOf(Current.Address, *Current.Of)) {
      const Clause &Conjunct = *Which.Conjunct;
      if (!Rules.includes(Promised, Conjunct, &Routine) ||
          (Level != 0 && !Routine.Owner->derivesFrom(*Conjunct.Owner) &&
           !Rules.verifiedUnder(Routine, *Conjunct.Owner)))
        continue;
      Goal Wanted =
          Creates ? Words.creation(Conjunct) : Words.exit(Conjunct, Throws);
      if (Level == 0) {
        checkSlicedGuards(Conjunct, Current.Address, *Current.Of);
        if (!Creates && !Rules.includes(Row.BS1, Conjunct, &Routine)) {
          Term Held =
              Objects.evaluate(Conjunct, Current.Address, Stack.front().Entry)
                  .Holds;
          Wanted.Remedies = {{Held, Words.remoteOnEntry(Conjunct)}};
          if (const auto &Culprit = Rules.Clauses.at(&Conjunct).Culprit)
            Wanted.Remedies.push_back({Held, *Culprit});
        }
      }
      Goals.establish(Which, Current.Address, Current.When, Level == 0, Wanted);
    }
  }
}

void ExitRule::leaveArguments(const Bindings &Inputs, bool Throws) {
  bool Own = Stack.size() == 1;
  const Function &Routine = *Stack.back().Routine;
  const MovedFrom Moves(Rules, Terms);
  const MovedFrom::Remains Left = Moves.leftBy(Routine, Inputs);
  for (const Parameter &P : Routine.Parameters) {
    const Class *Of = classOf(P.Ty);
    if (!Of || !Rules.mayAffect(Routine, *Of))
      continue;
    Term Object = Inputs.lookup(P.Variable);
    Term When = Terms.both(Addresses.nonNull(Object),
                           Objects.alive(Object, *Of, Now.Dead));
    // A destructor's object is gone, and a failed constructor's never was.
    if (Routine.Kind == FunctionKind::Destructor)
      When = Terms.both(
          When, Terms.negation(Addresses.same(Object, Stack.back().This)));
    for (const Applicable &Which : Objects.clausesOf(Object, *Of)) {
      const Clause &Conjunct = *Which.Conjunct;
      if (!Of->derivesFrom(*Conjunct.Owner) ||
          Moves.excuses(Left, Object, Conjunct) ||
          !Rules.includes(Own ? Row.AS2 : Rules.Chosen.AC2, Conjunct, &Routine))
        continue;
      Goal Wanted = Words.argumentAtExit(Conjunct, P, Throws);
      if (Own && !Rules.includes(Row.BS2, Conjunct, &Routine))
        Wanted.Remedies = {
            {Objects.evaluate(Conjunct, Object, Stack.front().Entry).Holds,
             Words.outsideSlice(Conjunct)}};
      if (Own && Moves.consumes(Routine, P) && Moves.isSpoilt(Conjunct))
        Wanted.Remarks.push_back({Always, Words.unusableSource()});
      if (Own && Routine.Transfer == Special::Move)
        Wanted.Fixes = Words.forbidMoves();
      Goals.establish(Which, Object, When, Own, std::move(Wanted));
    }
  }
}

void ExitRule::leaveOthers(const Bindings &Inputs, bool Throws) {
  unsigned Level = Stack.size() - 1;
  const Activation &Running = Stack.back();
  const Function &Routine = *Running.Routine;
  if (Rules.Chosen.AS1 == Part::None && Level == 0)
    return;
  const bool Helper = Subject.isHelper() && Level == 0;
  const MovedFrom Moves(Rules, Terms);
  MovedFrom::Remains Left = Moves.leftBy(Routine, Inputs);
  if (Routine.Kind == FunctionKind::Destructor)
    llvm::append_range(Left, Moves.foundBy(Routine, Running.This));
  for (const Watched &Object : std::vector(Now.Open)) {
    bool Dependent = Object.As == Role::Dependent;
    if (Object.As == Role::Current || (Object.Level != Level && !Dependent))
      continue;
    // The current object has AS1 instead, and what is being destroyed nothing.
    Term When = Object.When;
    for (const Watched &Current : Now.Open)
      if (Current.As == Role::Current && Current.Level == Level &&
          Known.Hierarchy.related(*Current.Of, *Object.Of))
        When = Terms.both(When, Terms.negation(Addresses.same(
                                    Object.Address, Current.Address)));
    if (Helper) {
      When = Terms.both(When,
                        M.freshBool(Approximation{
                            "not every call of " + Words.routineName() +
                            " is followed, so its caller cannot mend that"}));
      for (auto [Input, Of] : workedOn(Routine))
        if (Known.Hierarchy.related(*Of, *Object.Of))
          When = Terms.both(When,
                            Terms.negation(Addresses.same(
                                Object.Address, Shared.Inputs.lookup(Input))));
    }
    if (std::optional<unsigned> Number = Addresses::rootOf(Object.Address);
        Number && Throws && *Number >= Running.FirstRoot &&
        !Now.Escaped.test(*Number))
      continue;

    for (const Applicable &Which :
         Objects.clausesOf(Object.Address, *Object.Of)) {
      const Clause &Conjunct = *Which.Conjunct;

      // A clause with no model may well be local.
      if (const Footprint &Reads = Rules.Clauses.at(&Conjunct);
          Reads.local() || (Reads.Unknown && !Row.Dependents)) {
        if (Dependent || Rules.Chosen.AS1 == Part::None ||
            Moves.excuses(Left, Object.Address, Conjunct) ||
            isSwitchedOff(Safeguard::OpenedAtExit) ||
            (Level != 0 && Routine.Transfer != Special::None &&
             !Routine.Owner->derivesFrom(*Conjunct.Owner) &&
             Conjunct.Owner->derivesFrom(*Routine.Owner)))
          continue;

        Goals.establish(Which, Object.Address, When, Level == 0,
                        Words.openedAtExit(Conjunct, *Object.Of, Throws));
      } else if (Row.Dependents && !Helper &&
                 Rules.includes(Part::Slice, Conjunct, &Routine)) {
        // A callee keeps only what it has found intact.
        Term Held =
            Level == 0
                ? Always
                : Objects.evaluate(Conjunct, Object.Address, Running.Entry)
                      .Holds;
        Goals.establish(Which, Object.Address, Terms.both(When, Held),
                        Level == 0, Words.dependent(Conjunct, *Object.Of));
      }
    }
  }
}

void ExitRule::leave(const Bindings &Inputs, bool Throws, bool Pure) {
  if (!Now.reachable())
    return;
  bool Own = Stack.size() == 1;
  const Function &Routine = *Stack.back().Routine;

  Rule Variant = Pure ? pure(Rules.Chosen) : Rules.Chosen;
  if (Variant.AS1 != Part::None)
    leaveCurrent(Throws);
  if (Variant.AS2 != Part::None)
    leaveArguments(Inputs, Throws);
  leaveOthers(Inputs, Throws);
  if (Throws)
    return;
  Bindings Final = Inputs;
  if (const Argument &Value = Routine.Result;
      Value.Value && Value.Ty->isScalar())
    Final[Value.Value] = M.value(Value.Value);
  Goals.checkPostconditions(Routine, Final, Stack.back().Entry, Own);
  // Whoever may call a non-public routine has its writes checked.
  if (Own && Routine.Result.Value && Known.Visible.of(Routine).isPublic())
    Leaks.handOut({Final.lookup(Routine.Result.Value), Routine.Result.Ty},
                  "returns", Always);
}

} // namespace invar
