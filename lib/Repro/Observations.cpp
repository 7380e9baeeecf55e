// Decides where and how each kind of fault shows.

#include "Literals.h"
#include "Scene.h"

#include "llvm/ADT/StringExtras.h"

namespace invar::repro {
namespace {

std::string expectation(const std::string &Holds, const std::string &How) {
  return "repro::expect([&] { return " + Holds + "; }, " + stringLiteral(How) +
         ");";
}

const Class *classBehind(const Type *Ty) {
  return Ty->isAddress() ? Ty->Element->Record : Ty->Record;
}

bool isA(const Class *Of, const Class &Base) {
  return Of && Of->derivesFrom(Base);
}

bool hasTargetOf(const stmt::Call &Call, const Class &Of) {
  return Call.Callee->This && Call.Callee->Kind != FunctionKind::Constructor &&
         isA(Call.Callee->Owner, Of);
}

bool receives(const stmt::Call &Call, const Class &Of) {
  return Call.Callee && !Call.Callee->Library &&
         (hasTargetOf(Call, Of) ||
          llvm::any_of(Call.Callee->Parameters, [&](const Parameter &P) {
            return isA(classBehind(P.Ty), Of);
          }));
}

const Predicate *findCondition(llvm::ArrayRef<Predicate> Conditions,
                               const Goal &Failed) {
  const auto *Found = llvm::find_if(Conditions, [&](const Predicate &Each) {
    return Each.Where.Caret == Failed.ClauseWhere.Caret &&
           Each.Text == Failed.Clause;
  });
  return Found == Conditions.end() ? nullptr : Found;
}

Term rootOf(Term Address) {
  while (Address->is(Op::At) && !Address->operand(0)->is(Op::Top))
    Address = Address->operand(0);
  return Address;
}

} // namespace

/// Instantiations of a template have their clauses in one place, so what the
/// clause reads tells them apart.
const Clause &Scene::failedClause() const {
  const Clause *Best = nullptr;
  int BestScore = -1;
  for (const Clause &Each : Listing.Unit.clauses()) {
    if (Each.Condition.Text != Failed.Clause ||
        (Failed.ClauseWhere &&
         Each.Condition.Where.Caret != Failed.ClauseWhere.Caret))
      continue;
    bool Reads = false;
    walk(Failed.Wanted.Holds, [&](Term Node) {
      const Field *Member = Node->is(Op::At) && Node->operand(1)->isConstant()
                                ? fieldAt(Listing.Unit, Node)
                                : nullptr;
      Reads |= Member && Member->Owner == Each.Owner;
      return !Reads;
    });
    const int Score =
        2 * Reads + (Made.Current && isA(Made.Current.Ty->Record, *Each.Owner));
    if (Score > BestScore)
      std::tie(Best, BestScore) = std::pair(&Each, Score);
  }
  if (!Best)
    throw Obstacle("the finding is about no one clause");
  return *Best;
}

/// An object that the call creates has to be found through its result, or a
/// pointer that it stores.
Place Scene::newObject(const Class &Of) {
  KeepsResult = Routine.Result.Value != nullptr;
  for (auto [Entry, Value] : llvm::zip(Listing.Task.Names, Found.Names))
    if (Entry.Name == "result" && Entry.Value.Ty == Routine.Result.Ty &&
        &Entry - Listing.Task.Names.data() <=
            std::ssize(Routine.Parameters) + 2)
      State.adopt({"result_", Value, Routine.Result.Ty});
  for (const Cell &Write : llvm::reverse(Found.Writes))
    if (Write.Value == rootOf(Found.Object))
      if (const Place Pointer = State.existing(Write.Address, Write.Ty);
          Pointer && Write.Ty->Element)
        State.adopt(
            {"(*" + Pointer.Text + ")", Write.Value, Write.Ty->Element});
  Place Object = State.existing(Found.Object, Of.Ty);
  if (!Object && KeepsResult && Routine.Result.Ty->isAddress() &&
      isA(classBehind(Routine.Result.Ty), Of))
    Object = {Routine.ReturnsReference ? "result_" : "*result_", Found.Object,
              Of.Ty};
  Object.Exists = false;
  return Object;
}

/// Empty if the object is one that the call creates.
Place Scene::subject(const Clause &Conjunct) {
  const Type *Ty = Conjunct.Owner->Ty;
  if (!Found.Object)
    return {};
  if (Place Known = State.existing(Found.Object, Ty)) {
    Known.Exists &= Routine.Kind != FunctionKind::Constructor ||
                    rootOf(Found.Object) != Made.Current.Address;
    return Known;
  }
  // Only the routine's own objects have addresses that are known in advance.
  if (Term Root = rootOf(Found.Object);
      mentions(Failed.Object, Root) && !fieldAt(Listing.Unit, Root))
    return {};
  return State.object(Found.Object, Ty, {"dependent"});
}

std::string Scene::clauseFunction(const Clause &Conjunct, const Place &Object) {
  NeedsAsserts |= static_cast<bool>(Conjunct.OnlyAssert);
  const std::string Name = writeClauses(Listing, "clause_holds", &Conjunct);
  // Destructors and assignments may be given what has been moved from.
  const bool MayStartFalse =
      !Found.HeldOnEntry ||
      ((Routine.Assignment || Routine.Kind == FunctionKind::Destructor) &&
       !isAssumed("BS1", Conjunct.Condition) &&
       !isAssumed("BS2", Conjunct.Condition));
  if (Object && Object.Exists)
    Before.push_back(
        "if (!" + Name + "(" + Object.Text + ")) " +
        (MayStartFalse ? "repro::started_false = true;"
                       : "repro::not_shown(\"the clause is false already\");"));
  return Name;
}

void Scene::observeExit() {
  const Clause &Conjunct = failedClause();
  Place Object = subject(Conjunct);
  for (auto [Declared, Given] :
       llvm::zip(Routine.Parameters, Made.Given.Arguments))
    if (Declared.Ty->Record && Object.Text == Given)
      throw Obstacle("the object is a parameter that ends with the call");
  if (!Object && Found.Object)
    Object = newObject(*Conjunct.Owner);
  if (!Object)
    throw Obstacle("nothing outside the call leads to the object");
  const std::string Name = clauseFunction(Conjunct, Object);
  (Object.Exists ? After : Returned)
      .push_back(expectation(Name + "(" + Object.Text + ")",
                             Object.Exists
                                 ? "held before the call, and is false after it"
                                 : "is false of the new object"));
}

const CallAt *
Scene::findCall(llvm::function_ref<bool(const CallAt &)> Wanted) const {
  const auto Match = llvm::find_if(Reached.Calls, Wanted);
  return Match == Reached.Calls.end() ? nullptr : &*Match;
}

void Scene::divert(
    const Function &Callee,
    llvm::function_ref<Lines(const Actuals &, const std::string &)> Body) {
  const std::string Watched = Listing.newName("watched"),
                    Watcher = Listing.newName("watcher");
  const std::string Parameters = declareSymbol(Listing, Callee, Watched);
  const Actuals Given{Callee.This ? "self_" : "", parameterNames(Callee)};
  std::vector<std::string> Arguments = passed(Callee, Given.Arguments);
  if (Callee.This)
    Arguments.insert(Arguments.begin(), Given.Target);
  addBlock(Listing.Functions,
           Listing.spelling(Callee).Result + " " + Watcher + Parameters + " {",
           Body(Given, "repro::undiverted(" + Watched + ")(" +
                           llvm::join(Arguments, ", ") + ")"));
  Armed.push_back("repro::divert(" + Watched + ", " + Watcher + ");");
  Listing.Flags.emplace_back("-fpatchable-function-entry=16");
}

void Scene::watch(const CallAt &Site,
                  llvm::function_ref<Lines(const Actuals &)> Look) {
  const Function &Callee = *Site.Call->Callee;
  if (Site.Call->How == stmt::Dispatch::Virtual) {
    Others.Preludes[&Callee] = Look({"*this", parameterNames(Callee)});
    return;
  }
  divert(Callee, [&](const Actuals &Given, const std::string &Call) {
    Lines Body = Look(Given);
    Body.push_back("return " + Call + ";");
    return Body;
  });
}

void Scene::observeCall() {
  const Clause &Conjunct = failedClause();
  const Class &Of = *Conjunct.Owner;
  const Place Object = subject(Conjunct);
  const std::string Name = clauseFunction(Conjunct, Object);
  const std::string Held = Object.Exists && Object
                               ? "held before the call, and is false when "
                               : "is false when ";
  // The last remark on the way is where a visible callee gets to the object.
  const CallAt *Site = nullptr;
  for (const Location &Where :
       {Failed.Kind == Check::Callback && !Found.Remarks.empty()
            ? Found.Remarks.back().Where
            : Failed.Where,
        Failed.Where})
    if (!Site && !Failed.Consequences)
      Site = findCall([&](const CallAt &Each) {
        return Each.Where.Caret == Where.Caret && receives(*Each.Call, Of);
      });
  if (Site)
    return watch(*Site, [&](const Actuals &Given) {
      const Function &Callee = *Site->Call->Callee;
      const std::string How =
          Held + "'" + Callee.ShortName + "' gets the object";
      Lines Checks;
      if (hasTargetOf(*Site->Call, Of) && Failed.Kind != Check::Argument)
        Checks.push_back(expectation(Name + "(" + Given.Target + ")", How));
      for (auto [Declared, Text] :
           llvm::zip(Callee.Parameters, Given.Arguments))
        if (isA(classBehind(Declared.Ty), Of))
          Checks.push_back(expectation(
              Declared.How == Passing::Value && Declared.Ty->isAddress()
                  ? "!" + Text + " || " + Name + "(*" + Text + ")"
                  : Name + "(" + Text + ")",
              How));
      return Checks;
    });

  if (!Object)
    throw Obstacle("the object is a local one, which a callback cannot find");
  if (!Failed.Consequences)
    Site = findCall([&](const CallAt &Each) {
      return Each.Where.Caret == Failed.Where.Caret && !Each.isUnknown() &&
             !Each.Call->Callee->Library && Each.Call->Callee == Failed.Callee;
    });
  if (!Site)
    return Inside.push_back(expectation(Name + "(" + Object.Text + ")",
                                        Held + "the callback re-enters"));
  const std::string Pointer = Listing.newName("subject");
  Listing.Conditions.push_back("const " + Listing.spelling(Of).Type + " *" +
                               Pointer + ";");
  Armed.push_back(Pointer + " = &" + Object.Text + ";");
  watch(*Site, [&](const Actuals &) {
    return Lines{
        expectation(Name + "(*" + Pointer + ")",
                    Held + "'" + Site->Call->Callee->ShortName + "' starts")};
  });
}

void Scene::observeAssert() {
  NeedsAsserts = true;
  Armed.push_back("repro::on_assert = [](unsigned line) { if (" +
                  isLineOf(Failed.ClauseWhere) +
                  ") repro::shown(\"is false at its assert\"); };");
}

void Scene::observePrecondition() {
  if (const Predicate *Own =
          Failed.Entry == "BS2" ? findCondition(Routine.Pre, Failed) : nullptr)
    return Before.push_back(expectation(
        writePreconditions(Listing, "clause_holds", Routine, Own, Made.Given),
        "is false in a call that its callers may make"));

  const CallAt *Site = findCall([&](const CallAt &Each) {
    return Each.Where.Caret == Failed.Where.Caret && Each.Call->Callee &&
           findCondition(Each.Call->Callee->Pre, Failed);
  });
  // The other preconditions are the callee's leading asserts.
  if (!Site)
    return observeAssert();
  const Function &Callee = *Site->Call->Callee;
  watch(*Site, [&](const Actuals &Given) {
    return Lines{expectation(
        writePreconditions(Listing, "clause_holds", Callee,
                           findCondition(Callee.Pre, Failed), Given),
        "is false when '" + Callee.ShortName + "' is called")};
  });
}

void Scene::observePostcondition() {
  if (const Predicate *Own = findCondition(Routine.Post, Failed)) {
    Made.Call =
        writePostcondition(Listing, Routine, *Own, Made.Given, Made.Call);
    return;
  }
  const CallAt *Site = findCall([&](const CallAt &Each) {
    return !Each.isUnknown() && findCondition(Each.Call->Callee->Post, Failed);
  });
  if (!Site)
    throw Obstacle("the call whose postcondition fails cannot be found");
  const Function &Callee = *Site->Call->Callee;
  divert(Callee, [&](const Actuals &Given, const std::string &Call) {
    return Lines{"return " +
                 writePostcondition(Listing, Callee,
                                    *findCondition(Callee.Post, Failed), Given,
                                    Call) +
                 ";"};
  });
}

void Scene::observeLeak() {
  const Clause &Conjunct = failedClause();
  if (Failed.Through != Route::Result || !Made.Current ||
      !isA(Made.Current.Ty->Record, *Conjunct.Owner))
    throw Obstacle("only a reference that a routine returns into its own "
                   "object can be followed");
  KeepsResult = true;
  const std::string Name = clauseFunction(Conjunct, Made.Current);
  const std::string Look = Listing.newName("look");
  addBlock(Returned, "auto " + Look + " = [&] {",
           {expectation(Name + "(" + Made.Current.Text + ")",
                        "held before, and is false after a write through the "
                        "result")},
           "};");
  // Templates cannot list the members of a class.
  std::function<void(const Place &)> Spoil = [&](const Place &At) {
    if (!isUserClass(At.Ty) || At.Ty->Record->Library)
      return Returned.push_back("repro::spoil(" + At.Text + ", " + Look + ");");
    for (const Field *Member : allFields(*At.Ty->Record))
      if (!Member->Constant || Member->Reference)
        Spoil(memberOf(Listing, At, *Member));
  };
  const Type *Ty = Routine.Result.Ty;
  if (Ty->isAddress())
    Spoil({Routine.ReturnsReference ? "result_" : "(*result_)", nullptr,
           Ty->Element});
  else
    Spoil({"result_", nullptr, Ty});
}

void Scene::observe() {
  auto Trap = [&](const std::string &Checks) {
    Listing.Flags.push_back("-fsanitize=" + Checks + " -fsanitize-trap=all");
    Armed.emplace_back("repro::crash_means = \"is false: the call is stopped "
                       "at undefined behaviour\";");
  };
  switch (Failed.Kind) {
  case Check::Exit:
  case Check::Creation:
  case Check::MovedFrom:
  case Check::UndefinedClause:
    return observeExit();
  case Check::Opened:
  case Check::Argument:
  case Check::Dependent:
    return llvm::StringRef(Failed.Entry).starts_with("BC") ? observeCall()
                                                           : observeExit();
  case Check::Callback:
  case Check::Target:
    return observeCall();
  case Check::Precondition:
    return observePrecondition();
  case Check::Postcondition:
    return observePostcondition();
  case Check::Leak:
    return observeLeak();
  case Check::Assert:
    return observeAssert();
  case Check::Overflow:
    return Trap("signed-integer-overflow,shift,integer-divide-by-zero,"
                "float-cast-overflow");
  case Check::Null:
    return Trap("null");
  case Check::Bounds:
    // Otherwise an array at the end of a class may have any length.
    Listing.Flags.emplace_back("-fstrict-flex-arrays=3");
    return Trap("array-bounds");
  case Check::CallbackFree:
    if (Failed.Through != Route::UnknownCode)
      throw Obstacle("the promise is broken by what the function may touch, "
                     "whatever the state");
    for (const Field &Variable : Listing.Unit.fields())
      if (!Variable.Owner && !Variable.Constant &&
          (Variable.Ty->Code ||
           library::familyOf(Variable.Ty) == library::Family::Function))
        Armed.push_back("repro::call_back(" + Variable.Name + ");");
    return Inside.push_back(
        "repro::shown(\"is false: the call runs unknown code\");");
  case Check::Export:
    throw Obstacle("the routine breaks no clause itself: the fault needs a "
                   "caller that hands it an open object");
  case Check::LoopInvariant:
    throw Obstacle(
        "a loop invariant cannot be evaluated from outside its loop");
  case Check::Contradiction:
  case Check::Undecided:
    throw Obstacle("the finding has no counterexample");
  }
}

} // namespace invar::repro
