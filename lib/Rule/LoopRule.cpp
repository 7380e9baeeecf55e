#include "LoopRule.h"

namespace invar {

using Role = Watched::Role;
using LoopPoint = Monitor::LoopPoint;

/// Whether an object stands for all the dependents that earlier rounds made.
bool LoopRule::standsIn(const Watched &Object, const Survey &Loop) const {
  return Object.As == Role::Dependent &&
         Addresses.newer(Object.Address, Loop.Start);
}

/// Notes the places in which earlier rounds may have destroyed an object, so
/// that no checkpoint assumes an invariant of what is left there.
static void carryOverEnds(Machine &M, const Survey &Loop) {
  TermPool &Terms = M.Shared.Terms;
  auto IsNew = [&](Term Part) {
    return Part && M.Shared.Addresses.newer(Part, Loop.Start);
  };
  for (const Ended &Gone : Loop.Round->Now.Dead) {
    Region Places = Gone.Objects;
    if (Term First = Places.Begin; First && plainTag(First) == ElementTag &&
                                   (IsNew(First) || IsNew(Places.Count)))
      Places = {Terms.element(First->operand(0), Terms.integer(0)), nullptr,
                Places.Ty};
    auto Covers = [&](const Ended &Known) {
      return Area{Known.Objects} == Area{Places} &&
             (Known.When == Gone.When || Known.When->is(Op::Apply));
    };
    if (!IsNew(Places.Begin) && llvm::none_of(M.Now.Dead, Covers))
      M.Now.Dead.push_back(
          {M.freshBool(Approximation{
               "an earlier round of this loop may have destroyed an object"}),
           Places});
  }
}

void LoopRule::carryOver(const Survey &Loop) {
  carryOverEnds(M, Loop);
  for (const Watched &Object : Loop.Round->Now.Open) {
    if (standsIn(Object, Loop) &&
        llvm::none_of(Now.Open, [&](const Watched &Other) {
          return Other.Of == Object.Of && standsIn(Other, Loop);
        })) {
      const Approximation Earlier{
          "an earlier round of this loop may have made " +
          anObjectOf(*Object.Of)};
      Now.Open.push_back(
          {M.arbitrary(M.Shared.pointerTo(*Object.Of->Ty, false), Earlier),
           Object.Of, Role::Dependent, 0, M.freshBool(Earlier)});
    }
    if (Addresses.newer(Object.Address, Loop.Start))
      continue;
    auto Listed =
        llvm::find_if(Now.Open, [&](auto &W) { return W.sameAs(Object); });
    if (Listed == Now.Open.end())
      Listed = Now.Open.insert(Listed, Object);
    else if (Listed->When == Object.When &&
             Listed->Since.Line == Object.Since.Line)
      continue;
    // Another object may have taken the place of one that has ended.
    Term Alive = Objects.alive(Object.Address, *Object.Of, Now.Dead);
    if (!Alive->isTrue())
      Alive = Terms.either(Alive, M.freshBool(Approximation{
                                      "this loop may change an object in the "
                                      "place of one that has been destroyed"}));
    Listed->When = Terms.both(Addresses.nonNull(Object.Address), Alive);
    Listed->Since = Object.Since;
  }
}

/// Each round must close what no later code can name.
void LoopRule::closeRound(const Survey &Loop) {
  if (Rules.Chosen.AS1 == Part::None)
    return;
  for (const Watched &Object : std::vector(Now.Open)) {
    const bool Dependent = standsIn(Object, Loop);
    if (Object.among(Loop.Head.Open) && !Dependent)
      continue;
    for (const Applicable &Which :
         Objects.clausesOf(Object.Address, *Object.Of)) {
      if (isLocal(*Which.Conjunct) == Dependent)
        continue;
      Goal Wanted =
          Dependent ? Words.dependent(*Which.Conjunct, *Object.Of)
                    : Words.openedAtExit(*Which.Conjunct, *Object.Of, false);
      Wanted.Where = Stack.front().Routine->Where;
      // Later code might yet close it.
      Term Stays = M.freshBool(Approximation{
          "an object stays open from one round of this loop to the next"});
      Goals.establish(Which, Object.Address, Terms.both(Object.When, Stays),
                      Object.Level == 0, std::move(Wanted));
    }
  }
}

void LoopRule::onLoop(const stmt::Loop &S, LoopPoint Point,
                      const Survey *Loop) {
  if (Loop && Point == LoopPoint::EndOfRound)
    closeRound(*Loop);
  if (Loop && Point == LoopPoint::Head) {
    if (!Loop->Others.empty())
      Objects.addCheckpoint(Always, Now.Open, /*LocalOnly=*/true);
    for (const Watched &Object : std::vector(Now.Open))
      if (standsIn(Object, *Loop))
        Goals.assumeClauses(Object.Address, *Object.Of, Object.When, "loop",
                            [&](const Clause &C) { return !isLocal(C); });
  }
  for (const Predicate &Invariant : S.Invariants) {
    if (!Now.reachable())
      return;
    const Evaluation Done = ClauseReader(M).read(
        Invariant, Now.Memory, Now.Variables, Stack.back().Entry);
    Objects.meetReads(Done);
    // A callee that is verified on its own proves these itself.
    if (Point != LoopPoint::Head && level() == 0)
      Goals.demand(Words.loopInvariant(Invariant, Point == LoopPoint::Entry),
                   Always, Invariant, Done);
    M.assume(Done.Holds, "loop", Invariant.Text, Invariant.Where);
  }
}

} // namespace invar
