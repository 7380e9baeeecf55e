// What a routine proves when it ends, and its caller may then assume.

#include "Executor.h"

namespace invar {
namespace {

using Role = Watched::Role;

/// Declarations that make copies of rvalues, instead of moves that break them.
std::vector<FixIt> forbidMoves(const Function &Routine) {
  const Class &Owner = *Routine.Owner;
  bool Declared = llvm::any_of(Owner.Members, [&](const Function *F) {
    return F->Transfer != Special::None && F->Where.Caret != Owner.Where.Caret;
  });
  if (!Routine.Defaulted || Declared || !Owner.InsertionPoint)
    return {};
  std::string Name = llvm::StringRef(Owner.Name).rsplit("::").second.str();
  if (Name.empty())
    Name = Owner.Name;
  bool Copies = llvm::any_of(Owner.Members, [](const Function *F) {
    return F->Transfer == Special::Copy && !F->Assignment;
  });
  std::string From = Copies ? "const " + Name + " &" : Name + " &&";
  std::string As = Copies ? ") = default;" : ") = delete;";
  bool OnlyImplicit = llvm::none_of(Owner.Members, [](const Function *F) {
    return F->Kind == FunctionKind::Constructor && !F->Defaulted;
  });
  return {{Owner.InsertionPoint,
           (OnlyImplicit ? " " + Name + "() = default;" : "") + " " + Name +
               "(" + From + As + " " + Name + " &operator=(" + From + As +
               " "}};
}

} // namespace

void Executor::checkSlicedGuards(const Clause &Conjunct, Term Object,
                                 const Class &Seen) {
  const Function &Routine = *Stack.back().Routine;
  const Evaluation &Done = evaluate(Conjunct, Object, Now.Cells);
  if (Done.Defined->isTrue())
    return;
  for (const Clause *Earlier : Known.Hierarchy.invariantOf(Seen)) {
    if (Earlier == &Conjunct)
      return;
    const Footprint &Reads = Rules->Clauses.at(Earlier);
    if (Rules->includes(Row.AS1, *Earlier, &Routine) ||
        llvm::none_of(Reads.Fields, [&](std::int64_t Tag) {
          return Rules->Clauses.at(&Conjunct).Fields.contains(Tag);
        }))
      continue;
    Goal Wanted = word(Check::UndefinedClause, "AS1", Conjunct, "may leave",
                       " undefined: it lacks the guard '" +
                           Earlier->Condition.Text + "'");
    Wanted.Remarks = {
        {Terms.boolean(true),
         {Earlier->Condition.Where,
          "this clause is more visible than " + routineName() +
              ", so it is not in the slice; repeat it as a guard"}}};
    Evaluation Guarded = Done;
    Guarded.Holds =
        Terms.either(Done.Defined, evaluate(*Earlier, Object, Now.Cells).Holds);
    demand(std::move(Wanted), Terms.boolean(true), Conjunct.Condition, Guarded);
    assume(Guarded.Holds);
  }
}

void Executor::leaveCurrent(const std::string &Exits, bool Throws) {
  unsigned Level = Stack.size() - 1;
  const Function &Routine = *Stack.back().Routine;
  bool Creates = Routine.Kind == FunctionKind::Constructor;
  if (Routine.Kind == FunctionKind::Destructor || (Creates && Throws))
    return;
  Part Promised = Level == 0
                      ? Row.AS1
                      : (Creates ? creation(Rules->Chosen) : Rules->Chosen).AC1;
  for (const Watched &Current : std::vector(Now.Open)) {
    if (Current.As != Role::Current || Current.Level != Level)
      continue;
    for (const Applicable &Which : clausesOf(Current.Address, *Current.Of)) {
      const Clause &Conjunct = *Which.Conjunct;
      if (!Rules->includes(Promised, Conjunct, &Routine) ||
          (Level != 0 && !Routine.Owner->derivesFrom(*Conjunct.Owner) &&
           !Rules->verifiedUnder(Routine, *Conjunct.Owner)))
        continue;
      Goal Wanted = Creates ? word(Check::Creation, "AS1", Conjunct,
                                   "ends without establishing", "")
                            : word(Check::Exit, "AS1", Conjunct,
                                   Exits + " with", " broken");
      if (Level == 0) {
        checkSlicedGuards(Conjunct, Current.Address, *Current.Of);
        if (!Creates && !Rules->includes(Row.BS1, Conjunct, &Routine))
          Wanted.Remedies = {
              {evaluate(Conjunct, Current.Address, Stack.front().Entry).Holds,
               {Conjunct.Condition.Where,
                "this clause is remote (" +
                    Rules->Clauses.at(&Conjunct).RemoteBecause +
                    "), so Weak-S may not assume it on entry; state it with "
                    "[[pre(...)]], or use --rule=weak-c or --rule=strong"}}};
      }
      establish(Which, Current.Address, Current.When, Level == 0, Wanted);
    }
  }
}

void Executor::leaveArguments(const Bindings &Inputs,
                              const std::string &Exits) {
  bool Own = Stack.size() == 1;
  const Function &Routine = *Stack.back().Routine;
  for (const Parameter &P : Routine.Parameters) {
    const Class *Of = classOf(P.Ty);
    if (!Of || !mayAffect(Routine, *Of))
      continue;
    Term Object = Inputs.lookup(P.Variable);
    Term When =
        Terms.both(Places.nonNull(Object), alive(Object, *Of, Now.Dead));
    // A destructor's object is gone, and a failed constructor's never was.
    if (Routine.Kind == FunctionKind::Destructor)
      When = Terms.both(When,
                        Terms.negation(Places.same(Object, Stack.back().This)));
    for (const Applicable &Which : clausesOf(Object, *Of)) {
      const Clause &Conjunct = *Which.Conjunct;
      if (!Of->derivesFrom(*Conjunct.Owner) ||
          !Rules->includes(Own ? Row.AS2 : Rules->Chosen.AC2, Conjunct,
                           &Routine))
        continue;
      bool Moved = P.How == Passing::RvalueReference;
      std::string Name = P.Name.empty() ? "its source" : "'" + P.Name + "'";
      Goal Wanted = Moved ? word(Check::MovedFrom, "AS2", Conjunct,
                                 "leaves " + Name + " with", " broken")
                          : word(Check::Argument, "AS2", Conjunct,
                                 Exits + " with", " of " + Name + " broken");
      if (Own && !Rules->includes(Row.BS2, Conjunct, &Routine))
        Wanted.Remedies = {
            {evaluate(Conjunct, Object, Stack.front().Entry).Holds,
             {Conjunct.Condition.Where,
              "this clause is more visible than " + routineName() +
                  ", so it is not assumed on entry; state it with "
                  "[[pre(...)]]"}}};
      if (Own && Routine.Transfer == Special::Move)
        Wanted.Fixes = forbidMoves(Routine);
      establish(Which, Object, When, Own, std::move(Wanted));
    }
  }
}

void Executor::leaveOthers(const std::string &Exits, bool Throws) {
  unsigned Level = Stack.size() - 1;
  // A copy, as evaluating a clause may move the stack.
  const Activation Running = Stack.back();
  const Function &Routine = *Running.Routine;
  if (Rules->Chosen.AS1 == Part::None && Level == 0)
    return;
  const bool Classic = Result.Subject.Classic && Level == 0;
  for (const Watched &Object : std::vector(Now.Open)) {
    bool Dependent = Object.As == Role::Dependent;
    if (Object.As == Role::Current || (Object.Level != Level && !Dependent))
      continue;
    // The current object has AS1 instead, and what is being destroyed nothing.
    Term When = Object.When;
    for (const Watched &Current : Now.Open)
      if (Current.As == Role::Current && Current.Level == Level &&
          Known.Hierarchy.related(*Current.Of, *Object.Of))
        When = Terms.both(
            When, Terms.negation(Places.same(Object.Address, Current.Address)));
    if (Classic) {
      When = Terms.both(
          When, freshBool("not every call of " + routineName() +
                          " is followed, so its caller cannot mend that"));
      for (const Watched &Own : workedOn(Routine, OwnInputs))
        if (Known.Hierarchy.related(*Own.Of, *Object.Of))
          When = Terms.both(
              When, Terms.negation(Places.same(Object.Address, Own.Address)));
    }
    if (std::optional<unsigned> Number = Addresses::rootOf(Object.Address);
        Number && Throws && *Number >= Running.FirstRoot &&
        !Now.Escaped.test(*Number))
      continue;

    for (const Applicable &Which : clausesOf(Object.Address, *Object.Of)) {
      const Clause &Conjunct = *Which.Conjunct;
      std::string Whose = anObjectOf(*Object.Of);
      // A clause with no model may well be local.
      if (const Footprint &Reads = Rules->Clauses.at(&Conjunct);
          Reads.local() || (Reads.Unknown && !Row.Dependents)) {
        if (Dependent || Rules->Chosen.AS1 == Part::None ||
            (Level != 0 && Routine.Transfer != Special::None &&
             !Routine.Owner->derivesFrom(*Conjunct.Owner) &&
             Conjunct.Owner->derivesFrom(*Routine.Owner)))
          continue;
        Goal Wanted = word(Check::Opened, "opened", Conjunct, Exits + " with",
                           " broken in " + Whose + " that it has changed");
        establish(Which, Object.Address, When, Level == 0, std::move(Wanted));
      } else if (Row.Dependents && !Classic &&
                 Rules->includes(Part::Slice, Conjunct, &Routine)) {
        // A callee keeps only what it has found intact.
        Term Held =
            Level == 0
                ? Terms.boolean(true)
                : evaluate(Conjunct, Object.Address, Running.Entry).Holds;
        establish(Which, Object.Address, Terms.both(When, Held), Level == 0,
                  word(Check::Dependent, "AS3", Conjunct, "breaks",
                       " of " + Whose + " that depends on what it changes"));
      }
    }
  }
}

void Executor::leave(const Bindings &Inputs, bool Throws, bool Pure) {
  if (!Now.reachable())
    return;
  bool Own = Stack.size() == 1;
  const Function &Routine = *Stack.back().Routine;
  std::string Exits = Throws ? "throws" : "returns";
  Rule Variant = Pure ? pure(Rules->Chosen) : Rules->Chosen;
  if (Variant.AS1 != Part::None)
    leaveCurrent(Exits, Throws);
  if (Variant.AS2 != Part::None)
    leaveArguments(Inputs, Exits);
  leaveOthers(Exits, Throws);
  if (Throws)
    return;
  Bindings Final = Inputs;
  if (const Argument &Value = Routine.Result;
      Value.Value && Value.Ty->isScalar())
    Final[Value.Value] = value(Value.Value);
  checkPostconditions(Routine, Final, Stack.back().Entry, Own);
  // Whoever may call a non-public routine has its writes checked.
  if (Own && Routine.Result.Value && Known.Visible.of(Routine).isPublic())
    handOut({Final.lookup(Routine.Result.Value), Routine.Result.Ty}, "returns",
            Terms.boolean(true));
}

} // namespace invar
