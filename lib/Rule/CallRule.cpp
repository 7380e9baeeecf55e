#include "CallRule.h"

#include "MovedFrom.h"
#include "invar/Support/Safeguards.h"

namespace invar {

using Role = Watched::Role;

void CallRule::checkPreconditions(const CallSite &Site, bool WithAsserts) {
  // A callee on the stack may have proved those of a target that it knew.
  if (!Site.Callee || (!Site.direct() && level() != 0))
    return;
  ClauseReader Reader(M);
  auto Check = [&](Goal Wanted, const Predicate &Pre, const Evaluation &Done) {
    Objects.meetReads(Done);
    if (level() == 0)
      Goals.demand(std::move(Wanted), Always, Pre, Done);
    M.assume(Done.Holds, "BC2", Pre.Text, Pre.Where);
  };
  for (const Predicate &Pre : Site.Callee->Pre)
    Check(Words.precondition(Pre, Site), Pre,
          Reader.read(Pre, Now.Memory, Site.Inputs));
  if (WithAsserts)
    for (const Guard &Assert :
         Reader.leadingAsserts(*Site.Callee, Site.Inputs, /*ToAssume=*/false)) {
      const Predicate Pre{.Text = Assert.Text, .Where = Assert.Where};
      Check(Words.leadingAssert(Pre, Site), Pre,
            {Assert.Holds, Always, Assert.Holds, {}, {}, Assert.Reads});
    }
}

void CallRule::checkInputs(const CallSite &Site, Term When) {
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
    Term There = Terms.both(When, Addresses.nonNull(Object));
    Term Open = Objects.mayBeOpen(Object, *Of);
    bool Remote = false;
    for (const Applicable &Which : Objects.clausesOf(Object, *Of)) {
      const Clause &Conjunct = *Which.Conjunct;
      if (!Of->derivesFrom(*Conjunct.Owner) ||
          !Rules.includes(Row.BC2, Conjunct, Site.Callee))
        continue;
      bool Local = isLocal(Conjunct);
      Remote |= !Local;
      Goals.establish(Which, Object,
                      Local || isSwitchedOff(Safeguard::Nca)
                          ? Terms.both(There, Open)
                          : There,
                      Report, Words.argument(Conjunct, *Of, Site));
      if (Local)
        Goals.establish(Which, Object, There, false, {.Entry = "NCA"});
    }
    if (Report && !M.isTrial() && !Shared.Result.Calls.empty())
      Shared.Result.Calls.back().Arguments.push_back(
          Name +
          (Open->isFalse()
               ? " is neither current nor opened, so its local clauses hold"
               : " may be current or opened, so its local clauses are proved") +
          (Remote ? "; its remote clauses are proved" : ""));
  }
  // A base's destructor starts on what the subclass has left of it.
  if (Site.destroys() && Site.Call.OnOwnObject && Row.BC1 != Part::None)
    for (const Clause *Conjunct :
         Known.Hierarchy.invariantOf(*Site.Callee->Owner))
      if ((Rules.includes(Part::LocalSlice, *Conjunct, Site.Callee) ||
           Rules.includes(Row.BC3, *Conjunct, Site.Callee) ||
           Rules.Clauses.at(Conjunct).Unknown) &&
          !MovedFrom(Rules, Terms)
               .accepts(*Site.Callee, Site.Target, Site.Target, *Conjunct))
        Goals.establish(
            {Conjunct, Always}, Site.Target, When, Report,
            Words.callback(*Conjunct,
                           {Site.Target, Site.Callee->Owner, Role::Current},
                           Site.Callee));
  if (!Site.Target || !Site.Callee || Site.creates() || Site.Call.OnOwnObject)
    return;
  const Class &Of = *Site.Callee->Owner;
  for (const Applicable &Which : Objects.clausesOf(Site.Target, Of))
    if (Rules.includes(Row.BC3, *Which.Conjunct, Site.Callee))
      Goals.establish(Which, Site.Target, When, Report,
                      Words.target(*Which.Conjunct, Site));
}

void CallRule::checkExport(const CallSite &Site, const Function *Slice,
                           bool CallsOut, Term When) {
  const Function &Routine = *Stack.front().Routine;
  if (level() != 0 || Row.BC1 == Part::None || Subject.isHelper() ||
      isSwitchedOff(Safeguard::ExportConsistency))
    return;
  for (const Class *Of : Subject.MayBeOpen) {
    std::optional<Contact> Met =
        Site.Callee ? Known.Calls.contact(*Site.Callee, *Of) : std::nullopt;
    for (const Clause *Conjunct : Known.Hierarchy.invariantOf(*Of)) {
      if ((!Met && !CallsOut) || Rules.Clauses.at(Conjunct).Tautology ||
          !Rules.includes(Part::LocalSlice, *Conjunct, Slice) ||
          Rules.includes(Part::LocalSlice, *Conjunct, &Routine))
        continue;
      Goal Wanted = Words.exportedCall(*Conjunct, *Of, Site);
      // A callee that gets no further than its inputs needs only them intact.
      bool Bounded = !CallsOut && !Met->Anywhere &&
                     llvm::all_of(Met->Inputs, [&](unsigned Index) {
                       const Class *Input =
                           Index ? classOf(Site.Arguments[Index - 1].Ty)
                                 : Site.Callee->Owner;
                       return Input && Input->derivesFrom(*Conjunct->Owner);
                     });
      if (!Bounded) {

        Goals.demand(std::move(Wanted), When, Never);
        return;
      }
      for (unsigned Index : Met->Inputs)
        if (Term Object = Index ? Site.Arguments[Index - 1].Value : Site.Target;
            Index || !Site.creates())
          Goals.establish({Conjunct, Addresses.nonNull(Object)}, Object, When,
                          true, Wanted);
    }
  }
}

std::optional<Deferred> CallRule::checkClause(const CallSite &Site,
                                              const Function *Slice,
                                              const Watched &Object,
                                              const Applicable &Which,
                                              bool CallsOut, Term When) {
  const Clause &Conjunct = *Which.Conjunct;
  bool Local = isLocal(Conjunct);
  bool Current = Object.As == Role::Current;
  if (When->isFalse() || !Rules.includes(Row.BC1, Conjunct, Slice) ||
      (Local ? Object.As == Role::Dependent : !Current && !Row.Dependents) ||
      (!Current && isSwitchedOff(Safeguard::OpenedAtCalls)) ||
      (Site.Callee &&
       MovedFrom(Rules, Terms)
           .accepts(*Site.Callee, Site.Target, Object.Address, Conjunct)))
    return std::nullopt;

  Term Holds = Objects.evaluate(Conjunct, Object.Address, Now.Memory).Holds;
  When = Terms.all({When, Object.When, Which.When});
  // In some cases only a clause that held before has to hold still.
  Heap Before = nullptr;
  if (const auto *Callee =
          llvm::find_if(llvm::ArrayRef(Stack).drop_front(Object.Level + 1),
                        std::mem_fn(&Activation::Qualified));
      Callee != Stack.data() + Stack.size() &&
      !((CallsOut || Site.LateBound) &&
        Rules.includes(Row.BC1, Conjunct, Callee->Routine)))
    Before = Callee->Entry;
  if (!Local && Rules.relaxesRemote()) {
    if (Stack[Object.Level].Routine->Kind == FunctionKind::Constructor)
      return std::nullopt;
    Before = Object.Level == 0 ? Now.Baseline : Stack[Object.Level].Entry;
  }
  if (Before) {
    Term Held = Objects.evaluate(Conjunct, Object.Address, Before).Holds;
    if (Held == Holds)
      return std::nullopt;
    When = Terms.both(When, Held);
  }

  Deferred Check{Object, Terms.implies(Terms.both(Now.Path, When), Holds)};
  if (Object.Level != 0)
    return Check;
  const Function *Named = level() != 0                  ? &outermostCallee()
                          : CallsOut && !Site.visible() ? nullptr
                                                        : Site.Callee;
  Goal Wanted = Words.callback(Conjunct, Object, Named);
  if (CallsOut)
    for (Note &Step : Objects.callChain())
      Wanted.Remarks.push_back({Always, std::move(Step)});
  Check.Goal =
      Goals.demand(std::move(Wanted), When, Conjunct.Condition,
                   Objects.evaluate(Conjunct, Object.Address, Now.Memory));
  return Check;
}

bool CallRule::mayReach(const CallSite &Site, const Watched &Object,
                        bool CallsOut) {
  if (isSwitchedOff(Safeguard::Creation) &&
      (Site.creates() ||
       (level() != 0 && outermostCallee().Kind == FunctionKind::Constructor)))
    return false;
  // A base or member is built before, and destroyed after, the whole.
  if (Object.Address == Site.Target &&
      (Site.creates() || Site.Call.OnOwnObject))
    return false;
  return CallsOut ? M.Shared.Pointers.knownOutside(Now.Escaped, Object.Address)
                  : Known.Calls.contact(*Site.Callee, *Object.Of).has_value();
}

std::vector<Deferred>
CallRule::checkWatched(const CallSite &Site, const Function *Slice,
                       bool CallsOut,
                       llvm::function_ref<Term(const Watched &)> When) {
  std::multimap<unsigned, Watched, std::greater<>> ByLevel;
  // What a callee proves for itself comes first, and is assumed.
  for (const Watched &Object : Now.Open)
    if (mayReach(Site, Object, CallsOut))
      ByLevel.emplace(Object.Level, Object);
  std::vector<Deferred> Checks;
  for (const Watched &Object : llvm::make_second_range(ByLevel))
    for (const Applicable &Which :
         Objects.clausesOf(Object.Address, *Object.Of))
      if (auto Check =
              checkClause(Site, Slice, Object, Which, CallsOut, When(Object))) {
        if (CallsOut && Object.Level != 0 && Site.direct())
          M.grant({{Check->Holds}, /*Unconditional=*/!M.isTrial()});
        Checks.push_back(std::move(*Check));
      }
  return Checks;
}

Term CallRule::heldForCallee(const CallSite &Site, const Watched &Object,
                             llvm::ArrayRef<Deferred> Checks) {
  Term Held = Always;
  if (!Site.direct() && Object.Level != 0)
    for (const Deferred &Check : Checks)
      if (Check.Object.sameAs(Object))
        Held = Terms.both(Held, Check.Holds);
  return Held;
}

bool CallRule::settle(llvm::MutableArrayRef<Deferred> Checks, std::size_t From,
                      bool Final) {
  bool Apart = true;
  for (Deferred &Check : Checks) {
    Term Reached = Never;
    std::vector<Remark> Ways;
    for (const Encounter &Met : llvm::drop_begin(Objects.Encounters, From)) {
      if (!Known.Hierarchy.related(*Met.Of, *Check.Object.Of))
        continue;
      Term Here =
          Met.Address
              ? Terms.both(Met.When,
                           Addresses.same(Met.Address, Check.Object.Address))
              : Met.When;
      Term First = Terms.both(Here, Terms.negation(Reached));
      Reached = Terms.either(Reached, Here);
      if (Final && !First->isFalse())
        for (const Note &Step : Met.Way)
          Ways.push_back({First, Step});
    }
    Apart &= Reached->isFalse();
    Check.Reached = Reached;
    if (Final && Check.Goal) {
      Goal &Wanted = M.Log.Goals[*Check.Goal];
      Wanted.Wanted.Path = Terms.both(Wanted.Wanted.Path, Reached);
      llvm::append_range(Wanted.Remarks, Ways);
    }
    M.grant({{Terms.implies(Reached, Check.Holds)},
             /*Unconditional=*/!M.isTrial()});
  }
  return Apart;
}

const Function &CallRule::outermostCallee() const {
  return *llvm::find_if(llvm::drop_begin(Stack),
                        std::mem_fn(&Activation::Qualified))
              ->Routine;
}

void CallRule::meetInputs(const CallSite &Site, Term When) {
  auto Meet = [&](Term Object, const Class *Of, const std::string &How) {
    if (!Object || !Of || !Known.Hierarchy.guarded(*Of))
      return;
    Objects.Encounters.push_back(
        {Terms.both(Now.Path, When), Object, Of, Objects.callChain()});
    Objects.Encounters.back().Way.push_back(
        {Site.Where, Site.name() + How + " that " + Of->DisplayName});
    Objects.vouchFor(Object, *Of);
  };
  if (!Site.creates() && !Site.Call.OnOwnObject)
    Meet(Site.Target, Site.Callee->Owner, " runs on");
  for (const Argument &Given : Site.Arguments)
    Meet(Given.Value, classOf(Given.Ty), " receives");
}

void CallRule::assumeAfterCall(const CallSite &Site, Term When) {
  const Function *Callee = Site.Callee;
  // One that may be a pure query has not proved its remote clauses.
  bool Changes = Callee && Callee->Body && !Callee->Virtual &&
                 Known.Effects.of(*Callee).writesOwnObject();
  auto Promised = [&](Part Which, const Class &Of) {
    return [&, Which](const Clause &C) {
      return Of.derivesFrom(*C.Owner) && Rules.includes(Which, C, Callee) &&
             (Changes || isLocal(C));
    };
  };
  if (Site.creates())
    Created = When;
  else if (Site.Target && Callee && !Site.destroys())
    Goals.assumeClauses(Site.Target, *Callee->Owner, When, "AC1",
                        Promised(Rules.Chosen.AC1, *Callee->Owner));
  // A remote clause of an argument held before, or was not asked for.
  Changes = !Callee || Known.Visible.of(*Callee).isPublic();
  for (const Argument &Given : Site.Arguments)
    if (const Class *Of = classOf(Given.Ty);
        Of && (Changes || Rules.mayAffect(*Callee, *Of)))
      Goals.assumeClauses(Given.Value, *Of,
                          Terms.both(When, Addresses.nonNull(Given.Value)),
                          "AC2", Promised(Rules.Chosen.AC2, *Of));
}

void CallRule::assumeAfterCreation(const CallSite &Site) {
  const Class &Of = *Site.Callee->Owner;
  if (Term When = std::exchange(Created, nullptr))
    Goals.assumeClauses(Site.Target, Of, When, "AC1", [&](const Clause &C) {
      return Of.derivesFrom(*C.Owner) &&
             Rules.includes(creation(Rules.Chosen).AC1, C, Site.Callee);
    });
}

void CallRule::openInputs(const CallSite &Site, bool Arguments) {
  auto Open = [&](Term Object, const Class *Of) {
    if (Object && Of)
      Objects.open(Object, *Of, Addresses.nonNull(Object));
  };
  if (!Site.destroys())
    Open(Site.Target, Site.Callee->Owner);
  if (Arguments)
    for (const Argument &A : Site.Arguments)
      if (!A.Ty->isAddress() || A.Ty->Writable)
        Open(A.Value, classOf(A.Ty));
}

bool CallRule::spoilSources(const CallSite &Site) {
  const MovedFrom Moves(Rules, Terms);
  const MovedFrom::Remains Left = Moves.leftBy(*Site.Callee, Site.Inputs);
  for (const auto &[Object, Of] : Left) {
    llvm::SetVector<const Field *> Spoilt;
    for (const Clause *Conjunct : Known.Hierarchy.invariantOf(*Of))
      if (Moves.isSpoilt(*Conjunct))
        for (const std::vector<std::int64_t> &Path :
             Rules.Clauses.at(Conjunct).Paths)
          if (!Path.empty())
            Spoilt.insert(Known.Unit.fieldWithTag(Path.front()));
    for (const Field *Member : Spoilt)
      if (Member && !Member->Constant)
        M.havoc({Terms.member(Object, *Member), Terms.integer(1), Member->Ty},
                {});
  }
  for (const auto &[Object, Of] : Left)
    Goals.assumeClauses(Object, *Of, Always, "AC2", [&](const Clause &C) {
      return Of->derivesFrom(*C.Owner) && !Moves.isSpoilt(C) &&
             Rules.includes(Part::LocalSlice, C, Site.Callee);
    });
  return !Left.empty();
}

void CallRule::resumeCurrent(const CallSite &Site) {
  if (const Activation &First = Stack.front();
      Site.Target == First.This && !Site.Call.OnOwnObject &&
      First.Routine->Kind == FunctionKind::Method)
    Now.Open.push_back(
        {First.This, Site.Callee->Owner, Role::Current, 0, Always});
}

void CallRule::watchDependent(const CallSite &Site) {
  if (!Site.Call.OnOwnObject)
    Objects.watchDependents(Site.Target, *Site.Callee->Owner->Ty);
}

void CallRule::noteCallee(const CallSite &Site, Task::Role As,
                          bool NeedsInvariant) {
  if (As == Task::Role::Routine && Known.Calls.isEntryPoint(*Site.Callee))
    return;
  Task Needed{Site.Callee, nullptr, As, Subject.MayBeOpen, NeedsInvariant};
  for (const Watched &Object : Now.Open)
    if (Object.Since && !Object.When->isFalse())
      Needed.MayBeOpen.insert(Object.Of);
  Shared.Result.Callees.push_back(std::move(Needed));
}

CallRecord *CallRule::record(const CallSite &Site, bool Qualified,
                             bool CallbackFree, std::string Reason) {
  if (level() != 0 || M.isTrial())
    return nullptr;
  return &Shared.Result.Calls.emplace_back(
      CallRecord{Site.Callee ? Site.Callee->Name : Site.Call.Spelling,
                 Site.Where, Qualified, CallbackFree, std::move(Reason)});
}

} // namespace invar
