#include "EntryRule.h"

#include "MovedFrom.h"
#include "Promises.h"
#include "invar/Rule/RoutineCheck.h"

namespace invar {

namespace {

using Role = Watched::Role;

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

/// Whether others may know where a parameter is. It may be built in place, by
/// any constructor.
bool tellsItsAddress(const Type &Ty, const Analysis &Known) {
  auto Tells = [&](const Function *F) {
    return F->Kind == FunctionKind::Constructor && F->Body &&
           llvm::any_of(llvm::make_second_range(Known.Effects.of(*F).Stored),
                        [](const Pointees &Kept) {
                          return Kept.contains({Origin::Kind::Input, 0});
                        });
  };
  return Ty.Record->CopiesByHand ||
         llvm::any_of(Known.Hierarchy.partsOf(Ty), [&](const Type *Part) {
           return Part->Record && !Part->Record->Library &&
                  llvm::any_of(Part->Record->Members, Tells);
         });
}

/// Whether a routine that makes an object could find it by another way.
bool mayFindWhatItMakes(const Function &Routine, const Effect &Does) {
  if (Routine.Transfer != Special::None ||
      (Routine.Kind != FunctionKind::Constructor &&
       !(Routine.Result.Value && Routine.Result.Ty->Record)))
    return false;
  return Does.callsOut() ||
         llvm::any_of(llvm::make_second_range(Does.Contacts),
                      std::mem_fn(&Contact::Anywhere)) ||
         llvm::any_of(Routine.Parameters, [](const Parameter &P) {
           return P.Ty->isAddress() && classOf(P.Ty) && !classOf(P.Ty)->Library;
         });
}

Term bindParameter(Machine &M, const Parameter &P, Provenance &Outside) {
  TermPool &Terms = M.Shared.Terms;
  if (P.Ty->Kind == TypeKind::Record) {
    Term Address = M.Shared.Addresses.allocate({P.Ty, P.Name});
    M.Shared.Complete.insert(Address);
    if (tellsItsAddress(*P.Ty, M.Shared.Known))
      Outside.Roots.set(*Addresses::rootOf(Address));
    M.Log.Names.push_back({P.Name, {Address, P.Ty}, true, true});
    return Address;
  }
  bool Reference = P.How != Passing::Value;
  Term Value = M.unknown({P.Name, P.Ty->sort(), Symbol::Role::Value,
                          P.Ty->range(), P.Ty, "", M.Where, /*Initial=*/true},
                         {.Fields = Outside.Fields, .NonNull = Reference});
  if (Reference)
    M.assume(Terms.differ(Value, Terms.null()));
  if (P.Ty->isAddress() && P.Ty->Element->Kind == TypeKind::Integer)
    M.Shared.disclose(
        "a pointer or reference from outside points to an object of its "
        "own type");
  M.Log.Names.push_back(
      {P.Name, {Value, Reference ? P.Ty->Element : P.Ty}, Reference, true});
  return Value;
}

} // namespace

Bindings enterRoutine(Machine &M, const Function &Routine, const Class *Under,
                      const std::set<std::int64_t> &Lent) {
  Context &Shared = M.Shared;
  Bindings Inputs;
  Provenance Outside{.Fields = Lent};
  Term This = nullptr;
  if (Routine.This) {
    This =
        Routine.Kind == FunctionKind::Constructor
            ? Shared.Addresses.allocate({Under->Ty, "this", /*Dynamic=*/true})
            : M.unknown({.Name = "this",
                         .Result = Sort::Address,
                         .Ty = Shared.pointerTo(*Under->Ty, false),
                         .Initial = true},
                        {.Fields = Lent, .NonNull = true});
    M.assume(Shared.Terms.differ(This, Shared.Terms.null()));
    Inputs[Routine.This] = This;
  }
  for (const Parameter &P : Routine.Parameters)
    Inputs[P.Variable] = bindParameter(M, P, Outside);
  if (const Argument &Slot = Routine.Result;
      Slot.Value && !Slot.Ty->isScalar()) {
    Inputs[Slot.Value] = Shared.Addresses.allocate({Slot.Ty, "the result"});
    M.Log.Names.push_back({"result", {Inputs[Slot.Value], Slot.Ty}, true});
  }
  M.Now.Escaped = Outside.Roots;
  M.Now.Memory = M.Now.Baseline = Shared.Memory.after(
      nullptr,
      HeapNode::Havoc{{}, Shared.Memory.epoch({"", M.Where, Outside, true})});
  M.Stack.push_back({&Routine, This, true, M.Where, {}, M.Now.Memory});
  return Inputs;
}

void EntryRule::enter() {
  const Function &Routine = *Subject.Routine;
  const Class *Seen = Subject.Under;
  Shared.Inputs = enterRoutine(M, Routine, Seen);
  if (mayFindWhatItMakes(Routine, Known.Effects.of(Routine)))
    M.Shared.disclose("an object that is being built is reached only through "
                      "the routine that builds it");
  M.Shared.Bounds.AtEntry = !Subject.isHelper();
  Term This = Stack.front().This, Current = This;
  // A lambda runs for the object that it has captured.
  if (Routine.Kind == FunctionKind::Lambda) {
    M.Log.Names.push_back({"lambda", {This, Seen->Ty}, true, true});
    const Field *Captured = Routine.CapturedThis;
    Seen = Captured ? classOf(Captured->Ty) : nullptr;
    Current = Captured ? Terms.member(This, *Captured) : nullptr;
    if (Captured && Captured->Ty->isAddress()) {
      Current = Memory.read(Now.Memory, Captured->Ty, Current);
      M.assume(Addresses.nonNull(Current));
    }
  }
  if (!Current || !Seen)
    return;
  M.Log.Names.insert(M.Log.Names.begin(),
                     {"this", {Current, Seen->Ty}, true, true});
  Stack.front().Current = Current;
  // A helper does not work on what it has captured, so it has to close that.
  if (Known.Hierarchy.annotated(*Seen) &&
      (Current == This || !Subject.isHelper()))
    Now.Open.push_back(
        {Current, Seen, Role::Current, 0, Always,
         Routine.Kind == FunctionKind::Constructor ? M.Where : Location{}});
}

void EntryRule::assumeInvariants() {
  const Function &Routine = *Subject.Routine;
  const Bindings &Inputs = Shared.Inputs;
  auto In = [&](Part Which) {
    return [&, Which](const Clause &C) {
      return Rules.includes(Which, C, &Routine);
    };
  };
  const MovedFrom Moves(Rules, Terms);
  const MovedFrom::Remains Found = Moves.foundBy(Routine, Stack.front().This);
  for (const auto &[Object, Of] : Found)
    Objects.open(Object, *Of, Always, 0);
  for (const Watched &Object : Now.Open)
    Goals.assumeClauses(
        Object.Address, *Object.Of, Always, "BS1", [&](const Clause &C) {
          return In(Object.As == Role::Current ? Row.BS1 : Row.Everyone)(C) &&
                 !Moves.excuses(Found, Object.Address, C);
        });
  for (const Parameter &P : Routine.Parameters) {
    const Class *Of = classOf(P.Ty);
    if (!Of)
      continue;
    Term Object = Inputs.lookup(P.Variable);
    Goals.assumeClauses(Object, *Of, Addresses.nonNull(Object), "BS2",
                        In(Row.BS2));
    if (P.Ty->Kind == TypeKind::Record)
      Goals.assumeClauses(Object, *Of, Always, "NCA", [&](const Clause &C) {
        return In(Row.Everyone)(C) && (!Subject.isHelper() || isLocal(C));
      });
    if (P.How == Passing::RvalueReference && Stack.front().This &&
        Known.Hierarchy.related(*Of, *Routine.Owner)) {
      M.assume(Terms.negation(Addresses.same(Object, Stack.front().This)));
      M.Shared.disclose("an rvalue argument is not the object itself");
    }
  }
  if (Subject.isHelper()) {
    for (auto [Input, Of] : workedOn(Routine)) {
      Term Object = Inputs.lookup(Input), There = Addresses.nonNull(Object);
      Objects.open(Object, *Of, There, 0);
      if (Subject.NeedsInvariant)
        Goals.assumeClauses(Object, *Of, There, "BS1",
                            [&](const Clause &C) { return isLocal(C); });
    }
    Objects.addCheckpoint(Always, Now.Open, /*LocalOnly=*/true);
  } else {
    Objects.addCheckpoint(Always,
                          Found.empty() ? std::vector<Watched>() : Now.Open,
                          /*LocalOnly=*/false);
  }
  for (const Watched &Current : Now.Open)
    for (const Clause *Conjunct : Known.Hierarchy.invariantOf(*Current.Of))
      for (const std::vector<std::int64_t> &Path :
           Rules.Clauses.at(Conjunct).Paths)
        if (llvm::is_contained(Path, OwnedStep) ||
            llvm::is_contained(Path, ElementTag))
          M.Shared.disclose(
              "nobody else writes through a pointer to what an object owns");

  for (const Watched &Current : Now.Open)
    if (llvm::any_of(
            Current.Of->Members,
            [](const Function *F) { return !F->Body && !F->Abstract; }) &&
        llvm::any_of(Current.Of->Fields, [](const Field *F) {
          return F->Ty->Kind == TypeKind::Pointer && F->Ty->Writable &&
                 !F->Ty->Code;
        }))
      M.Shared.disclose("members in other files point no member into its own "
                        "object, unless a clause compares the two");

  if (Row.Dependents)
    for (const Class &C : Known.Unit.classes())
      if (llvm::any_of(C.Invariant, [&](const Clause *Conjunct) {
            return !Rules.Clauses.at(Conjunct).local();
          })) {
        // It stands for every object of its class.
        Term Any = M.unknown(
            {.Name = "dependent", .Result = Sort::Address, .Initial = true},
            {.NonNull = true});
        M.assume(Terms.differ(Any, Terms.null()));
        M.Log.Names.push_back({"dependent", {Any, C.Ty}, true});
        Now.Open.push_back({Any, &C, Role::Dependent, 0, Always});
      }
  // It does not stand for the copies that the routine is given.
  for (const Parameter &P : Routine.Parameters)
    if (P.Ty->Record && !Subject.isHelper())
      for (const Watched &Copy :
           Objects.watchDependents(Inputs.lookup(P.Variable), *P.Ty))
        Goals.assumeClauses(Copy.Address, *Copy.Of, Always, "NCA",
                            In(Row.Everyone));
}

std::vector<Guard> EntryRule::boundAsserts() {
  const Function &Routine = *Subject.Routine;
  if (!Rules.bindsAsserts(Routine, !Subject.isHelper()) &&
      !Options.checksSafety())
    return {};
  return ClauseReader(M).leadingAsserts(Routine, Shared.Inputs,
                                        /*ToAssume=*/true);
}

/// A counterexample may start from a state that the routine is never in.
void EntryRule::doubtCounterexamples() {
  const Function &Routine = *Subject.Routine;
  std::optional<Note> Reason;
  // The callers of a helper, whose business it was, may never bring that state.
  if (Subject.isHelper() && !Routine.CallbackFree &&
      (!Rules.relevant(Routine) ||
       llvm::any_of(Routine.Parameters, [&](const Parameter &P) {
         const Class *Of = classOf(P.Ty);
         return Of && Known.Hierarchy.guarded(*Of);
       })))
    Reason = {Routine.Where, "not every call of " + Words.routineName() +
                                 " is followed, so only its [[pre(...)]] "
                                 "limits its arguments"};
  // A condition with no model may forbid it.
  for (const Granted &Truth : M.Log.Facts.All)
    walk(Truth.Given.Holds, [&](Term T) {
      if (!Reason && !Truth.Given.Entry.empty() && isUnmodelled(T))
        Reason = {T->Sym->Where, T->Sym->Approximation};
      return !Reason;
    });
  if (!Reason)
    return;
  Term Harmless = M.freshBool();
  M.assume(Terms.negation(Harmless));
  M.Log.Approximations.push_back({Always, Harmless, *Reason, 0});
}

/// Assumes them. Those of an override must follow from those of each base, and
/// a lambda can have none.
void EntryRule::checkPreconditions() {
  const Function &Routine = *Subject.Routine;
  auto Read = [&](const Predicate &Pre) {
    return ClauseReader(M).read(Pre, Now.Memory, Shared.Inputs);
  };
  // What a caller that does not know this declaration has made sure of.
  Term Unaware = Terms.boolean(Routine.Kind == FunctionKind::Lambda);
  for (const std::vector<Predicate> &Inherited : Routine.InheritedPre) {
    Term Met = Always;
    for (const Predicate &Pre : Inherited)
      Met = Terms.both(Met, Read(Pre).Holds);
    Unaware = Terms.either(Unaware, Met);
  }
  for (const Predicate &Pre : Routine.Pre) {
    const Evaluation Done = Read(Pre);
    Goals.demand(Words.addedPrecondition(Pre), Unaware, Pre, Done);
    M.assume(Done.Holds, "BS2", Pre.Text, Pre.Where);
  }
}

void EntryRule::assumeOnEntry() {
  assumeInvariants();
  checkPreconditions();
  for (const Guard &Assert : boundAsserts())
    M.assume(Assert.Holds, "BS2", Assert.Text, Assert.Where);
  doubtCounterexamples();
  if (llvm::any_of(M.Log.Facts.All, [](const Granted &Truth) {
        return !Truth.Given.Entry.empty();
      }))
    Goals.demand(Words.contradiction(), Always, Never);
}

void EntryRule::checkCallbackFree() {
  const Function &Routine = *Subject.Routine;
  const Effect &Does = Known.Effects.of(Routine);
  const Class *Met = forbiddenContact(Known, Routine);
  std::vector<Note> Way =
      Met ? Known.Calls.wayTo(Routine, *Met) : Known.Calls.wayOut(Routine);
  Term Holds = Terms.boolean(!Met && !Does.Unknown);
  if (Holds->isTrue() && Does.Unseen)
    Holds = M.unknown({.Result = Sort::Bool,
                       .Approximation = Way.back().Text,
                       .Where = Way.back().Where});
  else if (Holds->isTrue() && Does.EndsIn)
    Holds = M.freshBool(Approximation{outOfSight(*Does.EndsIn)});
  Goal Wanted = Words.brokenPromise(Met);
  for (Note &Step : Way)
    Wanted.Remarks.push_back({Always, std::move(Step)});
  Goals.demand(std::move(Wanted), Always, Holds);
}

void EntryRule::checkDestructionAtExit() {
  const Function &Routine = *Subject.Routine;
  const Class &Of = *Routine.Owner;
  if (Routine.Pre.empty() && boundAsserts().empty() &&
      llvm::none_of(Known.Hierarchy.invariantOf(Of),
                    [&](const Clause *Conjunct) {
                      return Rules.includes(Row.BC3, *Conjunct, &Routine);
                    }))
    return;
  M.Shared.disclose("the preconditions of '" + Routine.Name +
                    "' hold for thrown objects, and for temporaries that last "
                    "until the program ends");
  for (const Field &Global : Known.Unit.fields())
    if (!Global.Owner && Known.Hierarchy.partsOf(*Global.Ty).contains(Of.Ty))
      return Goals.undecided("is called without meeting its precondition",
                             {"'" + Global.Name +
                              "' is destroyed when the program ends, and the "
                              "state then is not known"});
}

void EntryRule::checkDeclaration() {
  const Function &Routine = *Subject.Routine;
  if (Routine.CallbackFree)
    checkCallbackFree();
  if (replacesAllocation(Routine) &&
      !Known.Effects.of(Routine).Contacts.empty())
    Goals.undecided(
        "meets an object whose invariant is broken",
        {"the library and other files take it for the standard one, "
         "which calls nothing back"});
  if (Routine.Transfer != Special::None && !Routine.Assignment &&
      !Routine.Pre.empty())
    M.Shared.disclose("the preconditions of '" + Routine.Name +
                      "' hold where a thrown object is copied");
  if (Routine.Kind == FunctionKind::Destructor &&
      Subject.Under == Routine.Owner)
    checkDestructionAtExit();
  if (!Routine.AddressTaken || Routine.Kind == FunctionKind::Lambda)
    return;
  const Approximation Unchecked{
      "its address is taken, and calls through a pointer are not checked"};
  M.Where = Routine.AddressTaken;
  if (!Routine.Pre.empty() || !boundAsserts().empty())
    Goals.undecided("is called without meeting its precondition", Unchecked);
  if (Routine.Kind == FunctionKind::Method &&
      llvm::any_of(Known.Hierarchy.invariantOf(*Subject.Under),
                   [&](const Clause *Conjunct) {
                     return Rules.includes(Row.BC3, *Conjunct, &Routine);
                   }))
    Goals.undecided("is called while a remote clause is broken", Unchecked);
  M.Where = Routine.Where;
}

void EntryRule::checkUnseen() {
  const Function &Routine = *Subject.Routine;
  if (Subject.Under == Routine.Owner) {
    M.Where = Routine.AddressTaken;
    return Goals.undecided(
        "breaks an invariant when it is called through this pointer",
        {"its body is not in this file, and its own file does not know that "
         "others can call it"});
  }
  // Its own file verifies it under the clauses that its class has.
  if (llvm::none_of(Known.Hierarchy.invariantOf(*Subject.Under),
                    [&](const Clause *Conjunct) {
                      return !Routine.Owner->derivesFrom(*Conjunct->Owner) &&
                             Rules.mayBreakUnseen(Routine, *Conjunct);
                    }))
    return M.Shared.disclose(VerifiedElsewhere);
  Goals.undecided("breaks the invariant", {"its body is not in this file"});
}

} // namespace invar
