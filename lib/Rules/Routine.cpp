// Verifying a routine on its own: the state that it starts in, and its
// declaration.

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

/// After a size or a pointer, those take at most a size, an alignment and
/// std::nothrow.
bool replacesAllocation(const Function &Routine) {
  llvm::StringRef Name = Routine.Name;
  Name.consume_back("[]");
  return (Name == "operator new" || Name == "operator delete") &&
         llvm::all_of(
             llvm::drop_begin(Routine.Parameters), [](const Parameter &P) {
               const Class *Of = classOf(P.Ty);
               return P.Ty->Kind == TypeKind::Integer || (Of && Of->Library);
             });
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
  if (P.Ty->isAddress() && P.Ty->Element->Kind == TypeKind::Integer)
    disclose("a pointer or reference from outside points to an object of its "
             "own type");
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
      assumeClauses(Object, *Of, Always, "NCA", [&](const Clause &C) {
        return In(Row.Everyone)(C) &&
               (!Result.Subject.Classic || Rules->Clauses.at(&C).local());
      });
    if (P.How == Passing::RvalueReference && Stack.front().This &&
        Known.Hierarchy.related(*Of, *Routine.Owner)) {
      assume(Terms.negation(Places.same(Object, Stack.front().This)));
      disclose("an rvalue argument is not the object itself");
    }
  }
  if (Result.Subject.Classic) {
    for (const Watched &Object : workedOn(Routine, Inputs))
      open(Object.Address, *Object.Of, Object.When, 0);
    addCheckpoint(Always, Now.Open, /*LocalOnly=*/true);
  } else {
    addCheckpoint(Always, {}, /*LocalOnly=*/false);
  }
  for (const Watched &Current : Now.Open)
    for (const Clause *Conjunct : Known.Hierarchy.invariantOf(*Current.Of))
      for (const std::vector<std::int64_t> &Path :
           Rules->Clauses.at(Conjunct).Paths)
        if (llvm::is_contained(Path, OwnedStep))
          disclose(
              "nobody else writes through a pointer to what an object owns");

  if (Options.CheckBounds)
    disclose("an index into storage behind a raw pointer or a unique_ptr is in "
             "range");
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
  std::optional<Note> Doubt;
  // So it may from one that the callers, whose business it was, never bring.
  if (Result.Subject.Classic && !Routine.CallbackFree &&
      (!Rules->relevant(Routine) ||
       llvm::any_of(Routine.Parameters, [&](const Parameter &P) {
         const Class *Of = classOf(P.Ty);
         return Of && Known.Hierarchy.guarded(*Of);
       })))
    Doubt = {Routine.Where, "not every call of " + routineName() +
                                " is followed, so only its [[pre(...)]] "
                                "limits its arguments"};
  for (const Fact &Given : Out.Facts)
    walk(Given.Holds, [&](Term T) {
      if (!Doubt && !Given.Entry.empty() && isUnmodelled(T))
        Doubt = {T->Sym->Where, T->Sym->Approximation};
      return !Doubt;
    });
  if (Doubt) {
    Term Harmless = freshBool();
    assume(Terms.negation(Harmless));
    Out.Approximations.push_back({Always, Harmless, *Doubt, 0});
  }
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
              .Clause = "callback_free",
              .Through =
                  Does.Contacts.empty() ? Route::UnknownCode : Route::Other};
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
  } else if (!Does.Unknown && Does.EndsIn) {
    Holds = freshBool(outOfSight(*Does.EndsIn));
  }
  for (Note &Step : Way)
    Wanted.Remarks.push_back({Terms.boolean(true), std::move(Step)});
  demand(std::move(Wanted), Terms.boolean(true), Holds);
}

void Executor::checkDeclaration(const Bindings &Inputs) {
  const Function &Routine = *Result.Subject.Routine;
  if (Routine.CallbackFree)
    checkCallbackFree();
  if (const Effect &Does = Known.Does.of(Routine);
      replacesAllocation(Routine) && !Does.Contacts.empty())
    undecided(routineName() + " meets an object whose invariant is broken",
              "the library and other files take it for the standard one, "
              "which calls nothing back");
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

void Executor::checkUnseen() {
  const Function &Routine = *Result.Subject.Routine;
  if (Result.Subject.Under == Routine.Owner) {
    Where = Routine.AddressTaken;
    return undecided(
        routineName() +
            " breaks an invariant when it is called through this pointer",
        "its body is not in this file, and its own file does not know that "
        "others can call it");
  }
  // Its own file verifies it under the clauses that its class has.
  if (llvm::none_of(Known.Hierarchy.invariantOf(*Result.Subject.Under),
                    [&](const Clause *Conjunct) {
                      return !Routine.Owner->derivesFrom(*Conjunct->Owner) &&
                             Rules->mayBreakUnseen(Routine, *Conjunct);
                    }))
    return disclose(VerifiedElsewhere);
  undecided(routineName() + " breaks the invariant",
            "its body is not in this file");
}

void Executor::verify() {
  const Function &Routine = *Result.Subject.Routine;
  Where = Routine.Where;
  if (Result.Subject.Classic)
    Row.BS1 = Row.BS2 = Row.AS1 = Row.AS2 = Part::None;
  if (Routine.Kind == FunctionKind::Constructor)
    Row = creation(Row);
  // The callers of a lambda cannot name its object, to prove anything of it.
  if (Routine.Kind == FunctionKind::Lambda && Row.BC3 == Part::RemoteSlice)
    Row.BS1 = Part::LocalSlice;
  if (!Routine.Body)
    return checkUnseen();
  if (Result.Subject.OnlyPromise)
    return checkCallbackFree();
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
    Result.TooLarge = true;
    Out.AbstractsLoops = false;
    Out.Goals.clear();
    Out.Candidates.clear();
    Joins.clear();
    Out.Facts.clear();
    Stack.clear();
    Now.Path = Terms.boolean(true);
    Where = Routine.Where;
    undecided(routineName() + " breaks an invariant or a contract",
              TooLarge.what());
  }
  std::erase_if(Out.Goals,
                [](const Goal &G) { return G.Wanted.Path->isFalse(); });
  placeWaypoints();
}

} // namespace invar
