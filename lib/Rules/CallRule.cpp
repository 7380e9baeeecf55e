// The client's side of the rule: what a call proves before and assumes after.

#include "Executor.h"

namespace invar {

using Role = Watched::Role;

void Executor::checkPreconditions(const CallSite &Site, bool WithAsserts) {
  if (!Site.Callee)
    return;
  auto Check = [&](const Predicate &Pre, const Evaluation &Done) {
    std::string Text = routineName() + " calls " + Site.name() +
                       " without meeting " + describe("its precondition", Pre);
    if (level() == 0)
      demand({.Kind = Check::Precondition,
              .Entry = "BC2",
              .Where = Site.Where,
              .Message = Text},
             Terms.boolean(true), Pre, Done);
    assume(Done.Holds, "BC2", Pre.Text, Pre.Where);
  };
  for (const Predicate &Pre : Site.Callee->Pre)
    Check(Pre, evaluate(Pre, Now.Cells, Site.Inputs));
  if (WithAsserts)
    for (const Guard &Assert : leadingAsserts(*Site.Callee, Site.Inputs))
      Check(
          {.Text = Assert.Text, .Where = Assert.Where},
          {Assert.Holds, Terms.boolean(true), Assert.Holds, {}, Assert.Reads});
}

void Executor::checkPostconditions(const Function &Routine,
                                   const Bindings &Inputs, Heap Old,
                                   bool Report) {
  for (const Predicate &Post : Routine.Post) {
    Evaluation Done = evaluate(Post, Now.Cells, Inputs, Old);
    std::string Text =
        (Stack.size() == 1 ? routineName() : "'" + Routine.ShortName + "'") +
        " returns without meeting " + describe("its postcondition", Post);
    Goal Wanted{.Kind = Check::Postcondition,
                .Entry = "AS2",
                .Where = Where,
                .Message = Text};
    if (Term Value = Inputs.lookup(Routine.Result.Value);
        Value && Routine.Result.Ty->isScalar() && mentions(Done.Holds, Value))
      Wanted.Inputs.push_back({"the result", {Value, Routine.Result.Ty}});
    if (Report)
      demand(std::move(Wanted), Terms.boolean(true), Post, Done);
    assume(Done.Holds, Report ? "AS2" : "AC2", Post.Text, Post.Where);
  }
}

void Executor::checkInputs(const CallSite &Site, Term When) {
  bool Report = level() == 0;
  for (auto [Position, Given] : llvm::enumerate(Site.Arguments)) {
    const Class *Of = classOf(Given.Ty);
    if (!Of || !Known.Hierarchy.annotated(*Of) || Row.BC2 == Part::None)
      continue;
    Term Object = Given.Value;
    std::string Name = "argument " + std::to_string(Position + 1);
    if (Site.Callee && Position < Site.Callee->Parameters.size() &&
        !Site.Callee->Parameters[Position].Name.empty())
      Name = "'" + Site.Callee->Parameters[Position].Name + "'";
    Term There = Terms.both(When, Places.nonNull(Object));
    Term Open = mayBeOpen(Object, *Of);
    bool Remote = false;
    for (const Applicable &Which : clausesOf(Object, *Of)) {
      const Clause &Conjunct = *Which.Conjunct;
      if (!Of->derivesFrom(*Conjunct.Owner) ||
          !Rules->includes(Row.BC2, Conjunct, Site.Callee))
        continue;
      bool Local = Rules->Clauses.at(&Conjunct).local();
      Remote |= !Local;
      Goal Wanted = word(
          Check::Argument, "BC2", Conjunct,
          (Site.Callee && Site.Callee->Transfer != Special::None
               ? (Site.Callee->Transfer == Special::Copy ? "copies " : "moves ")
               : "passes " + Site.name() + " ") +
              anObjectOf(*Of) + " whose",
          " is broken");
      establish(Which, Object, Local ? Terms.both(There, Open) : There, Report,
                std::move(Wanted));
      if (Local)
        establish(Which, Object, There, false, {.Entry = "NCA"});
    }
    if (Report && !Result.Calls.empty())
      Result.Calls.back().Arguments.push_back(
          Name +
          (Open->isFalse()
               ? " is neither current nor opened, so its local clauses hold"
               : " may be current or opened, so its local clauses are proved") +
          (Remote ? "; its remote clauses are proved" : ""));
  }
  auto BeforeCall = [&](Goal Wanted) {
    Wanted.Callee = Site.Callee;
    return Wanted;
  };
  // A base's destructor starts on what the subclass has left of it.
  if (Site.destroys() && Site.Call.OnOwnObject && Row.BC1 != Part::None)
    for (const Clause *Conjunct :
         Known.Hierarchy.invariantOf(*Site.Callee->Owner))
      if (Rules->includes(Part::LocalSlice, *Conjunct, Site.Callee) ||
          Rules->includes(Row.BC3, *Conjunct, Site.Callee))
        establish(
            {Conjunct, Terms.boolean(true)}, Site.Target, When, Report,
            BeforeCall(word(Check::Callback, "BC1", *Conjunct,
                            "calls " + Site.name() + " while", " is broken")));
  if (!Site.Target || !Site.Callee || Site.creates() || Site.Call.OnOwnObject)
    return;
  const Class &Of = *Site.Callee->Owner;
  for (const Applicable &Which : clausesOf(Site.Target, Of))
    if (Rules->includes(Row.BC3, *Which.Conjunct, Site.Callee))
      establish(Which, Site.Target, When, Report,
                BeforeCall(word(Check::Target, "BC3", *Which.Conjunct,
                                "calls " + Site.name() + " on " +
                                    anObjectOf(Of) + " whose",
                                " is broken")));
}

void Executor::checkExport(const CallSite &Site, bool CallsOut, Term When) {
  const Function &Routine = *Stack.front().Routine;
  if (level() != 0 || Row.BC1 == Part::None || Result.Subject.Classic)
    return;
  for (const Class *Of : Result.Subject.MayBeOpen) {
    std::optional<Contact> Met =
        Site.Callee ? Known.Calls.contact(*Site.Callee, *Of) : std::nullopt;
    for (const Clause *Conjunct : Known.Hierarchy.invariantOf(*Of)) {
      if ((!Met && !CallsOut) || Rules->Clauses.at(Conjunct).Tautology ||
          !Rules->includes(Part::LocalSlice, *Conjunct, Site.Callee) ||
          Rules->includes(Part::LocalSlice, *Conjunct, &Routine))
        continue;
      Goal Wanted = word(Check::Export, "export", *Conjunct,
                         "calls the more visible " + Site.name() +
                             ", though its own callers may have left",
                         " of " + anObjectOf(*Of) + " broken");
      Wanted.Remarks = {
          {Terms.boolean(true),
           {Routine.Where, routineName() + " is exported only to " +
                               Known.Visible.of(Routine).describe() +
                               ", so it may be called on open objects"}}};
      // A callee that gets no further than its inputs needs only them intact.
      bool Bounded = !CallsOut && !Met->Anywhere &&
                     llvm::all_of(Met->Inputs, [&](unsigned Index) {
                       const Class *Input =
                           Index ? classOf(Site.Arguments[Index - 1].Ty)
                                 : Site.Callee->Owner;
                       return Input && Input->derivesFrom(*Conjunct->Owner);
                     });
      if (!Bounded) {
        Wanted.Clause = Conjunct->Condition.Text;
        demand(std::move(Wanted), When, Terms.boolean(false));
        return;
      }
      for (unsigned Index : Met->Inputs)
        if (Term Object = Index ? Site.Arguments[Index - 1].Value : Site.Target;
            Index || !Site.creates())
          establish({Conjunct, Places.nonNull(Object)}, Object, When, true,
                    Wanted);
    }
  }
}

/// Whether no routine assumes a remote clause unless its caller proves it.
bool Executor::relaxesRemote() const {
  return Rules->Chosen.BS1 == Part::LocalSlice ||
         Rules->Chosen.BC3 != Part::None;
}

std::optional<Executor::Deferred>
Executor::checkWatched(const CallSite &Site, const Watched &Object,
                       const Applicable &Which, bool CallsOut, Term When) {
  const Clause &Conjunct = *Which.Conjunct;
  bool Local = Rules->Clauses.at(&Conjunct).local();
  bool Current = Object.As == Role::Current;
  if (!Rules->includes(Row.BC1, Conjunct, Site.Callee) ||
      (Local ? Object.As == Role::Dependent : !Current && !Row.Dependents))
    return std::nullopt;

  Term Holds = evaluate(Conjunct, Object.Address, Now.Cells).Holds;
  When = Terms.all({When, Object.When, Which.When});
  // In some cases only a clause that held before has to hold still.
  Heap Before = nullptr;
  if (const auto *Callee =
          llvm::find_if(llvm::ArrayRef(Stack).drop_front(Object.Level + 1),
                        std::mem_fn(&Activation::Qualified));
      Callee != Stack.data() + Stack.size() &&
      !(CallsOut && Rules->includes(Row.BC1, Conjunct, Callee->Routine)))
    Before = Callee->Entry;
  if (!Local && relaxesRemote()) {
    if (Stack[Object.Level].Routine->Kind == FunctionKind::Constructor)
      return std::nullopt;
    Before = Object.Level == 0 ? Now.Baseline : Stack[Object.Level].Entry;
  }
  if (Before) {
    Term Held = evaluate(Conjunct, Object.Address, Before).Holds;
    if (Held == Holds)
      return std::nullopt;
    When = Terms.both(When, Held);
  }

  Deferred Check{Object, Terms.implies(Terms.both(Now.Path, When), Holds)};
  if (Object.Level != 0)
    return Check;
  std::string Whose = Current ? "" : " of " + anObjectOf(*Object.Of);
  const Function *Named = level() != 0 ? &outermostCallee()
                          : CallsOut   ? nullptr
                                       : Site.Callee;
  std::string Does =
      Named ? "calls '" + Named->ShortName + "' while" : "calls out while";
  Goal Wanted =
      word(Object.As == Role::Dependent ? Check::Dependent : Check::Callback,
           Current                        ? "BC1"
           : Object.As == Role::Dependent ? "BC3"
                                          : "opened",
           Conjunct, Does, Whose + " is broken");
  Wanted.Object = Object.Address;
  Wanted.Callee = Named;
  if (CallsOut)
    for (Note &Step : callChain())
      Wanted.Remarks.push_back({Terms.boolean(true), std::move(Step)});
  Check.Goal = demand(std::move(Wanted), When, Conjunct.Condition,
                      evaluate(Conjunct, Object.Address, Now.Cells));
  return Check;
}

std::vector<Executor::Deferred>
Executor::checkWatched(const CallSite &Site, bool CallsOut, Term When) {
  std::multimap<unsigned, Watched, std::greater<>> Objects;
  // What a callee proves for itself comes first, and is assumed.
  for (const Watched &Object : Now.Open)
    Objects.emplace(Object.Level, Object);
  std::vector<Deferred> Checks;
  for (const Watched &Object : llvm::make_second_range(Objects)) {
    // A base or member is built before, and destroyed after, the whole.
    if (Object.Address == Site.Target &&
        (Site.creates() || Site.Call.OnOwnObject))
      continue;
    if (CallsOut ? !knownOutside(Object.Address)
                 : !Known.Calls.contact(*Site.Callee, *Object.Of))
      continue;
    for (const Applicable &Which : clausesOf(Object.Address, *Object.Of))
      if (auto Check = checkWatched(Site, Object, Which, CallsOut, When)) {
        if (CallsOut && Object.Level != 0)
          grant({{Check->Holds}, /*Unconditional=*/!Sink});
        Checks.push_back(std::move(*Check));
      }
  }
  return Checks;
}

bool Executor::settle(llvm::ArrayRef<Deferred> Checks, std::size_t From,
                      bool Final) {
  bool Apart = true;
  for (const Deferred &Check : Checks) {
    Term Reached = Terms.boolean(false);
    std::vector<Remark> Ways;
    for (const Encounter &Met : llvm::drop_begin(Encounters, From)) {
      if (!Known.Hierarchy.related(*Met.Of, *Check.Object.Of))
        continue;
      Term Here = Met.Address
                      ? Terms.both(Met.When, Places.same(Met.Address,
                                                         Check.Object.Address))
                      : Met.When;
      Term First = Terms.both(Here, Terms.negation(Reached));
      Reached = Terms.either(Reached, Here);
      if (Final && !First->isFalse())
        for (const Note &Step : Met.Way)
          Ways.push_back({First, Step});
    }
    Apart &= Reached->isFalse();
    if (Final && Check.Goal) {
      Goal &Wanted = Out.Goals[*Check.Goal];
      Wanted.Wanted.Path = Terms.both(Wanted.Wanted.Path, Reached);
      llvm::append_range(Wanted.Remarks, Ways);
    }
    grant({{Terms.implies(Reached, Check.Holds)}, /*Unconditional=*/!Sink});
  }
  return Apart;
}

const Function &Executor::outermostCallee() const {
  return *llvm::find_if(llvm::drop_begin(Stack),
                        std::mem_fn(&Activation::Qualified))
              ->Routine;
}

std::vector<Note> Executor::callChain() const {
  std::vector<Note> Way;
  bool Inside = false;
  for (std::size_t I = 1; I < Stack.size(); ++I) {
    if (Inside)
      Way.push_back({Stack[I].Site, "'" + Stack[I - 1].Routine->ShortName +
                                        "' calls '" +
                                        Stack[I].Routine->ShortName + "'"});
    Inside |= Stack[I].Qualified;
  }
  return Way;
}

void Executor::meetInputs(const CallSite &Site) {
  auto Meet = [&](Term Object, const Class *Of, const std::string &How) {
    if (!Object || !Of || !Known.Hierarchy.guarded(*Of))
      return;
    Encounters.push_back({Now.Path, Object, Of, callChain()});
    Encounters.back().Way.push_back(
        {Site.Where, Site.name() + How + " that " + Of->DisplayName});
    for (std::size_t Index = 0; Index < Checkpoints.size(); ++Index)
      vouchFor(Object, *Of, Index);
  };
  if (!Site.creates() && !Site.Call.OnOwnObject)
    Meet(Site.Target, Site.Callee->Owner, " runs on");
  for (const Argument &Given : Site.Arguments)
    Meet(Given.Value, classOf(Given.Ty), " receives");
}

void Executor::assumeAfterCall(const CallSite &Site, Term When) {
  const Function *Callee = Site.Callee;
  // One that may be a pure query has not proved its remote clauses.
  bool Changes = Site.creates() ||
                 (Callee && Callee->Body && !Callee->Virtual) ||
                 (Callee && !Callee->Const && !Callee->Body);
  auto Promised = [&](Part Which, const Class &Of) {
    return [&, Which](const Clause &C) {
      return Of.derivesFrom(*C.Owner) && Rules->includes(Which, C, Callee) &&
             (Changes || Rules->Clauses.at(&C).local());
    };
  };
  if (Site.Target && Callee && !Site.destroys()) {
    Part Which = (Site.creates() ? creation(Rules->Chosen) : Rules->Chosen).AC1;
    assumeClauses(Site.Target, *Callee->Owner, When, "AC1",
                  Promised(Which, *Callee->Owner));
  }
  // A remote clause of an argument held before, or was not asked for.
  Changes = !Callee || Known.Visible.of(*Callee).isPublic();
  for (const Argument &Given : Site.Arguments)
    if (const Class *Of = classOf(Given.Ty);
        Of && (Changes || mayAffect(*Callee, *Of)))
      assumeClauses(Given.Value, *Of,
                    Terms.both(When, Places.nonNull(Given.Value)), "AC2",
                    Promised(Rules->Chosen.AC2, *Of));
}

} // namespace invar
