// The supplier's side of the rule: what a routine assumes and proves.

#include "Executor.h"

#include <stdexcept>

namespace invar {
namespace {

using Role = Watched::Role;

/// Not those of a lambda, nor those that come through a base without them.
bool callersKnowPreconditions(const Function &Routine) {
  return Routine.Kind != FunctionKind::Lambda &&
         llvm::all_of(Routine.Overrides, [&](const Function *Base) {
           return Base->Pre.size() >= Routine.Pre.size() &&
                  callersKnowPreconditions(*Base);
         });
}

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

Term Executor::bindParameter(const Parameter &P, Provenance &Outside) {
  if (P.Ty->Kind == TypeKind::Record) {
    Term Address = Places.allocate({P.Ty, P.Name});
    // A hand-written copy may have told others where it is.
    if (P.Ty->Record->CopiesByHand)
      Outside.Roots.set(*Addresses::rootOf(Address));
    Out.Names.push_back({P.Name, {Address, P.Ty}, true, true});
    return Address;
  }
  bool Reference = P.How != Passing::Value;
  Term Value = unknown({P.Name, P.Ty->sort(), Symbol::Role::Value,
                        P.Ty->range(), P.Ty, "", Where, /*Initial=*/true},
                       {.NonNull = Reference});
  if (Reference)
    assume(Terms.differ(Value, Terms.null()));
  Out.Names.push_back(
      {P.Name, {Value, Reference ? P.Ty->Element : P.Ty}, Reference, true});
  return Value;
}

Bindings Executor::enter() {
  const Function &Routine = *Result.Subject.Routine;
  const Class *Seen = Result.Subject.Under;
  Bindings Inputs;
  Provenance Outside;
  Term This = nullptr;
  if (Routine.This) {
    This = Routine.Kind == FunctionKind::Constructor
               ? Places.allocate({Seen->Ty, "this", /*Dynamic=*/true})
               : unknown({.Name = "this",
                          .Result = Sort::Address,
                          .Ty = &OwnTypes.emplace_back(Type{
                              .Kind = TypeKind::Pointer, .Element = Seen->Ty}),
                          .Initial = true},
                         {.NonNull = true});
    assume(Terms.differ(This, Terms.null()));
    Inputs[Routine.This] = This;
  }
  for (const Parameter &P : Routine.Parameters)
    Inputs[P.Variable] = bindParameter(P, Outside);
  if (const Argument &Slot = Routine.Result;
      Slot.Value && !Slot.Ty->isScalar()) {
    Inputs[Slot.Value] = Places.allocate({Slot.Ty, "the result"});
    Out.Names.push_back({"result", {Inputs[Slot.Value], Slot.Ty}, true});
  }
  Now.Escaped = Outside.Roots;
  Now.Cells = Now.Baseline = Cells.after(
      nullptr, HeapNode::Havoc{{}, Cells.epoch({"", Where, Outside, true})});

  // A lambda runs for the object that it has captured.
  Term Current = This;
  if (Routine.Kind == FunctionKind::Lambda) {
    Out.Names.push_back({"lambda", {This, Seen->Ty}, true, true});
    const Field *Captured = Routine.CapturedThis;
    Seen = Captured ? classOf(Captured->Ty) : nullptr;
    Current = Captured ? Terms.member(This, *Captured) : nullptr;
    if (Captured && Captured->Ty->isAddress()) {
      Current = Cells.read(Now.Cells, Captured->Ty, Current);
      assume(Places.nonNull(Current));
    }
  }
  Stack.push_back({&Routine, This, true, Where, {}, Now.Cells});
  if (Current && Seen) {
    Out.Names.insert(Out.Names.begin(),
                     {"this", {Current, Seen->Ty}, true, true});
    Stack.front().Current = Current;
    if (Known.Hierarchy.annotated(*Seen))
      Now.Open.push_back(
          {Current, Seen, Role::Current, 0, Terms.boolean(true),
           Routine.Kind == FunctionKind::Constructor ? Where : Location{}});
  }
  return Inputs;
}

void Executor::assumeOnEntry(const Bindings &Inputs) {
  const Function &Routine = *Result.Subject.Routine;
  Term Always = Terms.boolean(true);
  auto In = [&](Part Which) {
    return [&, Which](const Clause &C) {
      return Rules->includes(Which, C, &Routine);
    };
  };
  for (const Watched &Current : Now.Open)
    assumeClauses(Current.Address, *Current.Of, Always, "BS1", In(Row.BS1));
  for (const Parameter &P : Routine.Parameters) {
    const Class *Of = classOf(P.Ty);
    if (!Of)
      continue;
    Term Object = Inputs.lookup(P.Variable);
    assumeClauses(Object, *Of, Places.nonNull(Object), "BS2", In(Row.BS2));
    if (P.Ty->Kind == TypeKind::Record)
      assumeClauses(Object, *Of, Always, "NCA", In(Row.Everyone));
    if (P.How == Passing::RvalueReference && Stack.front().This &&
        Known.Hierarchy.related(*Of, *Routine.Owner)) {
      assume(Terms.negation(Places.same(Object, Stack.front().This)));
      disclose("an rvalue argument is not the object itself");
    }
  }
  addCheckpoint(Always, {}, /*LocalOnly=*/false);
  for (const Watched &Current : Now.Open)
    for (const Clause *Conjunct : Known.Hierarchy.invariantOf(*Current.Of))
      for (const std::vector<std::int64_t> &Path :
           Rules->Clauses.at(Conjunct).Paths)
        if (llvm::is_contained(Path, OwnedStep))
          disclose(
              "nobody else writes through a pointer to what an object owns");

  if (Row.Dependents)
    for (const Class &C : Known.Unit.classes())
      if (llvm::any_of(C.Invariant, [&](const Clause *Conjunct) {
            return !Rules->Clauses.at(Conjunct).local();
          })) {
        // It stands for every object of its class.
        Term Any = unknown(
            {.Name = "dependent", .Result = Sort::Address, .Initial = true},
            {.NonNull = true});
        assume(Terms.differ(Any, Terms.null()));
        Out.Names.push_back({"dependent", {Any, C.Ty}, true});
        Now.Open.push_back({Any, &C, Role::Dependent, 0, Always});
      }

  if (callersKnowPreconditions(Routine))
    for (const Predicate &Pre : Routine.Pre)
      assume(evaluate(Pre, Now.Cells, Inputs).Holds, "BS2", Pre.Text,
             Pre.Where);
  for (const Guard &Assert : leadingAsserts(Routine, Inputs))
    assume(Assert.Holds, "BS2", Assert.Text, Assert.Where);

  // A counterexample may start from a state that such a condition forbids.
  for (const Fact &Given : std::vector(Out.Facts))
    walk(Given.Holds, [&](Term T) {
      if (T->is(Op::Apply) && T->Sym->Name == "condition" && !T->Sym->Initial) {
        Term Harmless = coin();
        assume(Terms.negation(Harmless));
        Out.Approximations.push_back(
            {Always, Harmless, {T->Sym->Where, T->Sym->Approximation}, 0});
      }
      return T->isBool();
    });
  if (llvm::any_of(Out.Facts, [](const Fact &F) { return !F.Entry.empty(); }))
    demand({.Kind = Check::Contradiction,
            .Entry = "BS",
            .Where = Where,
            .Message = routineName() +
                       " can never be called: its preconditions "
                       "and invariants contradict each other",
            .Clause = "the entry assumptions are consistent",
            .Inverted = true},
           Always, Terms.boolean(false));
}

void Executor::checkCallbackFree() {
  const Function &Routine = *Result.Subject.Routine;
  const Effect &Does = Known.Does.of(Routine);
  std::string Text = routineName() + " is declared callback-free, but ";
  Goal Wanted{.Kind = Check::CallbackFree,
              .Entry = "CBF",
              .Where = Where,
              .Message = Text + "runs unknown code",
              .Clause = "callback_free"};
  std::vector<Note> Way = Known.Calls.wayOut(Routine);
  Term Holds = Terms.boolean(!Does.Unknown);
  if (!Does.Contacts.empty()) {
    const Class &Met = *Does.Contacts.front().first;
    Wanted.Message = Text + "touches " + anObjectOf(Met);
    Way = Known.Calls.wayTo(Routine, Met);
    Holds = Terms.boolean(false);
  } else if (!Does.Unknown && Does.Unseen) {
    Holds = unknown({.Result = Sort::Bool,
                     .Approximation = Way.back().Text,
                     .Where = Way.back().Where});
  }
  for (Note &Step : Way)
    Wanted.Remarks.push_back({Terms.boolean(true), std::move(Step)});
  demand(std::move(Wanted), Terms.boolean(true), Holds);
}

void Executor::checkDeclaration(const Bindings &Inputs) {
  const Function &Routine = *Result.Subject.Routine;
  if (Routine.CallbackFree)
    checkCallbackFree();
  bool Lambda = Routine.Kind == FunctionKind::Lambda;
  llvm::ArrayRef<Predicate> Unknown = Routine.Pre;
  if (callersKnowPreconditions(Routine))
    Unknown = {};
  for (const Predicate &Pre :
       llvm::concat<const Predicate>(Unknown, Routine.AddedPre)) {
    std::string Text = routineName() + " adds " +
                       describe("precondition", Pre) +
                       ", which its callers cannot know of";
    Evaluation Done = evaluate(Pre, Now.Cells, Inputs);
    demand({.Kind = Check::Precondition,
            .Entry = "BS2",
            .Where = Pre.Where,
            .Message = Text},
           Terms.boolean(true), Pre, Done);
    assume(Done.Holds);
  }
  if (Routine.AddressTaken && !Lambda &&
      !(Routine.Pre.empty() && leadingAsserts(Routine, Inputs).empty())) {
    Where = Routine.AddressTaken;
    undecided(
        routineName() + " is called without meeting its precondition",
        "its address is taken, and calls through a pointer are not checked");
    Where = Routine.Where;
  }
  if (Routine.AddressTaken && Routine.Kind == FunctionKind::Method &&
      llvm::any_of(Known.Hierarchy.invariantOf(*Result.Subject.Under),
                   [&](const Clause *Conjunct) {
                     return Rules->includes(Row.BC3, *Conjunct, &Routine);
                   })) {
    Where = Routine.AddressTaken;
    undecided(
        routineName() + " is called while a remote clause is broken",
        "its address is taken, and calls through a pointer are not checked");
    Where = Routine.Where;
  }
}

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
      if (Own && Routine.Transfer == Special::Move)
        Wanted.Fixes = forbidMoves(Routine);
      establish(Which, Object, When, Own, std::move(Wanted));
    }
  }
}

void Executor::leaveOthers(const std::string &Exits, bool Throws) {
  unsigned Level = Stack.size() - 1;
  const Activation &Running = Stack.back();
  const Function &Routine = *Running.Routine;
  if (Row.AS1 == Part::None && Level == 0)
    return;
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
    if (std::optional<unsigned> Number = Addresses::rootOf(Object.Address);
        Number && Throws && *Number >= Running.FirstRoot &&
        !Now.Escaped.test(*Number))
      continue;

    for (const Applicable &Which : clausesOf(Object.Address, *Object.Of)) {
      const Clause &Conjunct = *Which.Conjunct;
      std::string Whose = anObjectOf(*Object.Of);
      if (Rules->Clauses.at(&Conjunct).local()) {
        if (Dependent || Rules->Chosen.AS1 == Part::None ||
            (Level != 0 && Routine.Transfer != Special::None &&
             !Routine.Owner->derivesFrom(*Conjunct.Owner) &&
             Conjunct.Owner->derivesFrom(*Routine.Owner)))
          continue;
        Goal Wanted = word(Check::Opened, "opened", Conjunct, Exits + " with",
                           " broken in " + Whose + " that it has changed");
        establish(Which, Object.Address, When, Level == 0, std::move(Wanted));
      } else if (Row.Dependents &&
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
  if (!Pure) {
    leaveCurrent(Exits, Throws);
    leaveArguments(Inputs, Exits);
  }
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

void Executor::verify() {
  const Function &Routine = *Result.Subject.Routine;
  Where = Routine.Where;
  if (Result.Subject.Classic)
    Row.BS1 = Row.BS2 = Row.AS1 = Row.AS2 = Row.Everyone = Part::None;
  if (Routine.Kind == FunctionKind::Constructor)
    Row = creation(Row);
  // The callers of a lambda cannot name its object, to prove anything of it.
  if (Routine.Kind == FunctionKind::Lambda && Row.BC3 == Part::RemoteSlice)
    Row.BS1 = Part::LocalSlice;
  if (!Routine.Body)
    return undecided(routineName() + " breaks the invariant",
                     "its body is not in this file");
  try {
    OwnInputs = enter();
    assumeOnEntry(OwnInputs);
    checkDeclaration(OwnInputs);
    Now.Variables = OwnInputs;
    run(*Routine.Body);
    Result.Pure =
        !Wrote && Routine.Kind != FunctionKind::Constructor &&
        llvm::none_of(Routine.Parameters, [&](const Parameter &P) {
          return P.Ty->Record &&
                 !mayBeOpen(OwnInputs[P.Variable], *P.Ty->Record)->isFalse();
        });
    if (Routine.Kind == FunctionKind::Destructor)
      disclose("nothing calls an object once its destructor's body has ended");
    State Thrown{Terms.boolean(false)};
    for (Departure &Leaving : takeDepartures(0))
      if (!Leaving.Speculative && !Routine.NoExcept)
        join(Thrown, std::move(Leaving.At));
    leave(OwnInputs, /*Throws=*/false, Result.Pure);
    Now = std::move(Thrown);
    leave(OwnInputs, /*Throws=*/true, Result.Pure);
  } catch (const std::length_error &TooLarge) {
    Out.Goals.clear();
    Out.Candidates.clear();
    Out.Facts.clear();
    Stack.clear();
    Now.Path = Terms.boolean(true);
    Where = Routine.Where;
    undecided(routineName() + " breaks an invariant or a contract",
              TooLarge.what());
  }
  std::erase_if(Out.Goals,
                [](const Goal &G) { return G.Wanted.Path->isFalse(); });
}

} // namespace invar
