#include "RuleMonitor.h"

namespace invar {

RuleMonitor::RuleMonitor(Machine &M, Proof &Shared, const OpenObjects *Parent)
    : Monitor(M), RuleView(M, Shared), Objects(M, Shared, Parent),
      Goals(M, Shared, Objects), Base(M, Shared, Objects, Goals), Leaks(Base),
      Exits(Base, Leaks), Calls(Base), Followed(Base, Calls, Exits),
      Summarised(Base, Calls, Leaks), Unseen(Base, Calls, Leaks), Loops(Base) {}

std::unique_ptr<Monitor> RuleMonitor::fork(Machine &Trial) {
  return std::make_unique<RuleMonitor>(Trial, Shared, &Objects);
}

void RuleMonitor::absorb(Monitor &Trial) {
  // The trial's monitor is a fork of this one.
  llvm::append_range(Objects.Encounters,
                     static_cast<RuleMonitor &>(Trial).Objects.Encounters);
}

bool RuleMonitor::onWrite(const Region &Target) {
  Objects.openEnclosing(Target);
  return true;
}

void RuleMonitor::onEscape(const Argument &Value, Term Into) {
  if (Into)
    Leaks.check(Value, "stores", Always, Into);
  else
    Leaks.handOut(Value, "hands out", Always);
}

void RuleMonitor::onHazard(const Guard &Condition) {
  const auto [Checked, Kind] =
      Condition.Kind == Hazard::Null ? std::pair(Options.CheckNull, Check::Null)
      : Condition.Kind == Hazard::Bounds
          ? std::pair(Options.CheckBounds, Check::Bounds)
          : std::pair(Options.CheckOverflow, Check::Overflow);
  if (!Checked)
    return M.Shared.disclose(NoUndefinedBehaviour);
  // A callee that is verified on its own has this obligation itself.
  if (level() != 0 && Rules.relevant(*Stack[level()].Routine))
    return;
  Goal Wanted = Goals.Words.hazard(Kind, Condition.Text);
  Wanted.Where = Condition.Where;
  Goals.demand(std::move(Wanted), Always, Condition.Holds);
}

void RuleMonitor::onAssert(const Predicate &Condition) {
  if (Options.CheckAsserts && level() == 0)
    Goals.demand(Goals.Words.failingAssert(Condition), Always, Condition,
                 ClauseReader(M).read(Condition, Now.Memory, Now.Variables));
}

void RuleMonitor::beforeCall(const CallSite *Site, Summary &Does) {
  Calls.forgetCreation();
  if (Does.From == Summary::Source::Body)
    Summarised.before(*Site, Does);
  else if (Site)
    Unseen.before(*Site, Does);
  else if (Does.CallsOut && level() == 0)
    Goals.undecided("breaks an invariant here", *Does.Inexact);
}

void RuleMonitor::afterWrites(const CallSite *Site, const Summary &Does, Heap) {
  if (Site && Does.From != Summary::Source::Body)
    Unseen.afterWrites(*Site, Does);
}

void RuleMonitor::afterCall(const CallSite *Site, const Summary &Does,
                            Heap Old) {
  if (!Site || !Site->Callee)
    return;
  if (Does.From == Summary::Source::Body)
    Summarised.after(*Site, Does, Old);
  // What has been assumed of an argument that is moved from has to go again.
  if (!Calls.spoilSources(*Site) && Does.From == Summary::Source::Body)
    Summarised.assumeContract(*Site, Does, Old, /*OfResult=*/false);
}

void RuleMonitor::afterReturn(const CallSite &Site, const Summary &Does,
                              Heap Old) {
  if (Site.creates()) {
    Calls.assumeAfterCreation(Site);
    Calls.resumeCurrent(Site);
  }
  // Whoever made the result had to close it, unless that is the library.
  if (Site.Slot && !(Site.Callee && Site.Callee->Library)) {
    std::erase_if(Now.Open, [&](const Watched &Object) {
      return Object.As == Watched::Role::Opened &&
             (Object.Address == Site.Slot ||
              Addresses::plainlyInside(Object.Address, Site.Slot));
    });
    if (const Class *Of = Site.Call.Result.Ty->Record;
        Of && Row.AC1 != Part::None)
      Goals.assumeClauses(Site.Slot, *Of, Always, "AC1",
                          [&](const Clause &C) { return isLocal(C); });
  }
  if (Does.From == Summary::Source::Body)
    Summarised.assumeContract(Site, Does, Old, /*OfResult=*/true);
  if (Site.Callee)
    Goals.checkPostconditions(*Site.Callee, Site.Inputs, Old, /*Report=*/false);
  // The parts that a callee has built were intact when it returned.
  const Type *Made = Site.Slot        ? Site.Call.Result.Ty
                     : Site.creates() ? Site.Callee->Owner->Ty
                                      : nullptr;
  if (Made && !(Site.Callee && Site.Callee->Library))
    for (const Watched &Part :
         Objects.watchDependents(Site.Slot ? Site.Slot : Site.Target, *Made,
                                 /*Whole=*/!Site.Call.OnOwnObject))
      if (!Site.Callee || (Site.Qualified && !Does.AsHelper &&
                           Known.Visible.of(*Site.Callee).isPublic()))
        Goals.assumeClauses(Part.Address, *Part.Of, Always, "AC1",
                            [](const Clause &) { return true; });
}

} // namespace invar
