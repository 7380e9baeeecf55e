#include "UnseenCalls.h"

#include "MovedFrom.h"

namespace invar {

using Role = Watched::Role;
using Source = Summary::Source;

/// Nobody proves the preconditions of what a library function runs.
void UnseenCalls::checkLibraryCallees(const CallSite &Site) {
  std::vector<const Type *> Types;
  for (const Parameter &P : Site.Callee->Parameters)
    Types.push_back(P.Ty);
  if (Site.Callee->Owner)
    Types.push_back(Site.Callee->Owner->Ty);
  for (const Type *Ty : Types)
    for (const Function *Operation : Known.Effects.implicitOperations(*Ty))
      if (!Operation->Virtual && Operation->Kind != FunctionKind::Lambda &&
          !Operation->Defaulted &&
          (!Operation->Pre.empty() || (Known.Effects.of(*Operation).Asserts &&
                                       Rules.bindsAsserts(*Operation, true))))
        return Goals.undecided(
            "has " + Site.name() + " call '" + Operation->ShortName +
                "' without meeting its precondition",
            {"invar has no model of '" + Site.Callee->Name + "'"});
}

/// A library function may move from what its iterators lead to.
void UnseenCalls::checkLibraryMoves(const CallSite &Site) {
  const MovedFrom Moves(Rules, Terms);
  for (auto [Given, Taken] : llvm::zip(Site.Arguments, Site.Callee->Parameters))
    if (const Class *Of = Moves.reachedBy(*Given.Ty);
        Of && Known.Hierarchy.grantsWrites(*Given.Ty) &&
        !Moves.consumes(*Site.Callee, Taken))
      return Goals.undecided(
          "has " + Site.name() + " leave " + anObjectOf(*Of) + " moved from",
          {"invar has no model of '" + Site.Callee->Name + "'"});
}

void UnseenCalls::beforeCallOut(const CallSite &Site, Summary &Does) {
  Term Roams = Does.Tame ? Terms.negation(Does.Tame) : Always;
  if (Does.Tame)
    M.Log.Approximations.push_back({Now.Path,
                                    Does.Tame,
                                    {M.Where, Does.Inexact->Because},
                                    M.Log.Facts.All.size()});
  Calls.record(Site, true, false, Does.Why);
  for (const Argument &Value : handedOver(M, Site))
    if (Value.Value != Site.Target || !(Site.creates() || Site.destroys()))
      Leaks.handOut(Value, "gives " + Site.name(), Roams);
  Leaks.checkLibraryBases(Site, Roams);
  Leaks.checkPlainBases(Site);
  Calls.checkExport(Site, Site.Callee, /*CallsOut=*/true, Roams);
  const bool Library = Site.Callee && Site.Callee->Library;
  Calls.checkInputs(Site, Site.OnThis || Library ? Roams : Always);
  Held = Always;
  Checks = Calls.checkWatched(Site, Site.Callee, /*CallsOut=*/true,
                              [&](const Watched &) { return Roams; });
  for (const Deferred &Check : Checks) {
    if (Does.Tame)
      Held =
          Terms.both(Held, Terms.substitute(Check.Holds, {{Does.Tame, Never}}));
    if (!Check.Goal)
      continue;
    Goal &Wanted = M.Log.Goals[*Check.Goal];
    Wanted.Consequences = Terms.both(Now.Path, Roams);
    Wanted.Remarks.push_back(
        {Always,
         {Site.Callee && level() == 0 ? Site.Callee->Where : M.Where,
          Does.Why + ", so it may call back into " +
              (Check.Object.As == Role::Current ? "this " : "that ") +
              Check.Object.Of->DisplayName}});
    if (Site.Call.How == stmt::Dispatch::Virtual && !Site.OnThis &&
        Site.Target != Check.Object.Address && !Library)
      Wanted.Remarks.push_back({Always, Words.noOverrideCallsBack(Site)});
  }
  Held = Terms.either(Roams, Held);
  Calls.checkPreconditions(Site, Site.Callee &&
                                     Rules.bindsAsserts(*Site.Callee, true));
  if (Does.From == Source::Library && level() == 0) {
    checkLibraryCallees(Site);
    checkLibraryMoves(Site);
  }
  // Where the rule assumes that nothing calls back, other objects stay intact.
  Does.Elsewhere->SparesAnnotated =
      Row.BC1 == Part::None && Row.AS1 != Part::None;
}

void UnseenCalls::afterCallOut(const CallSite &Site, const Summary &Does) {
  // Only the objects that own what it was given are open on its account.
  if (Does.Inexact)
    for (const Argument &Value : handedOver(M, Site))
      if (Value.Ty->isAddress() && Value.Ty->Writable)
        Objects.openEnclosing({Value.Value, nullptr, Value.Ty->Element});
  if (level() == 0)
    M.event(Site.name() + " may change whatever it can reach");

  std::vector<Watched> Unchecked;
  for (const Watched &Object : std::vector(Now.Open)) {
    if (Does.Elsewhere->SparesAnnotated ||
        !M.Shared.Pointers.knownOutside(Now.Escaped, Object.Address) ||
        (Object.Address == Site.Target &&
         (Site.creates() || Site.destroys())) ||
        Objects.clausesOf(Object.Address, *Object.Of).empty()) {
      Unchecked.push_back(Object);
      continue;
    }
    Term Intact = Calls.heldForCallee(Site, Object, Checks);
    if (!Intact->isTrue())
      Unchecked.emplace_back(Object).When =
          Terms.both(Object.When, Terms.negation(Intact));
    Goals.assumeClauses(
        Object.Address, *Object.Of, Terms.all({Held, Intact, Object.When}),
        "AC", [&](const Clause &C) {
          const bool Kept =
              isLocal(C) || Row.Dependents ||
              (!Rules.relaxesRemote() && Object.As == Role::Current);
          return Kept && Rules.includes(Row.BC1, C, Site.Callee);
        });
  }
  if (Site.destroys())
    Unchecked.push_back(
        {Site.Target, Site.Callee->Owner, Role::Opened, 0, Always});
  Objects.addCheckpoint(Held, std::move(Unchecked), /*LocalOnly=*/false);
  Calls.assumeAfterCall(Site, Held);
}

void UnseenCalls::beforePrivileged(const CallSite &Site, const Summary &Does) {
  Calls.record(Site, !Site.OnThis, false, Does.Why);
  Calls.checkPreconditions(Site, /*WithAsserts=*/false);
  // With its privileges it may open any object, and no file verifies that.
  if (level() == 0 && Row.AS1 != Part::None)
    Goals.undecided("breaks an invariant through " + Site.name(),
                    *Does.Inexact);
  // A callee that makes the call answers only for its own objects.
  if (level() != 0)
    Calls.checkWatched(
        Site, nullptr, /*CallsOut=*/true, [&](const Watched &Object) {
          return Object.Level == 0 && Object.Address != Site.Target
                     ? M.freshBool(Does.Inexact)
                     : Never;
        });
}

void UnseenCalls::before(const CallSite &Site, Summary &Does) {
  if (Does.From == Source::Privileged) {
    beforePrivileged(Site, Does);
  } else if (Does.CallsOut) {
    beforeCallOut(Site, Does);
  } else if (Does.From == Source::Promise) {
    Calls.record(Site, true, true, Does.Why);
    Promised.before(Site, Does);
  } else if (!Site.Callee->NoReturn) {
    Calls.record(Site, true, true, Does.Why);
    M.Shared.disclose(
        "a library function runs no code that it was given earlier, and no "
        "hook or trait that its arguments do not name");
  }
  if (Site.Callee && !Site.direct() && !Site.Callee->Post.empty())
    M.Shared.disclose(
        "an override in a system header meets the postconditions of its base");
  if (Site.Callee && !Site.Callee->Body && !Site.Callee->Library)
    M.Shared.disclose(
        Known.Visible.of(*Site.Callee).isPublic()
            ? VerifiedElsewhere
            : "non-public functions in other files misuse no annotated "
              "object or function that they find for themselves");
}

void UnseenCalls::afterWrites(const CallSite &Site, const Summary &Does) {
  if (Does.From == Source::Privileged) {
    Calls.openInputs(Site, /*Arguments=*/true);
    // That it breaks no invariant is an undecided goal, so go on as if it held.
    for (const Watched &Object : std::vector(Now.Open))
      if (Row.AS1 != Part::None &&
          M.Shared.Pointers.knownOutside(Now.Escaped, Object.Address))
        Goals.assumeClauses(Object.Address, *Object.Of, Object.When, "AC",
                            [&](const Clause &C) { return isLocal(C); });
    Objects.addCheckpoint(Always, Now.Open, /*LocalOnly=*/true);
  } else if (Does.CallsOut) {
    afterCallOut(Site, Does);
  } else if (Does.From == Source::Promise) {
    Promised.afterWrites(Site);
  }
}

} // namespace invar
