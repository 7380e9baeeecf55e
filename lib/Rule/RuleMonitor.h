// Passes what a machine does on to the parts of the rule.

#ifndef INVAR_RULE_RULEMONITOR_H
#define INVAR_RULE_RULEMONITOR_H

#include "FollowedCalls.h"
#include "LoopRule.h"
#include "SummarisedCalls.h"
#include "UnseenCalls.h"

namespace invar {

class RuleMonitor final : public Monitor, RuleView {
public:
  RuleMonitor(Machine &M, Proof &Shared, const OpenObjects *Parent);

  std::unique_ptr<Monitor> fork(Machine &Trial) override;
  void absorb(Monitor &Trial) override;

  void onMeet(Term Object, const Field &Member) override {
    Objects.meet(Object, Member);
  }
  bool onWrite(const Region &Target) override;
  void onHavoc(const Region &Target) override { Objects.openContents(Target); }
  void onCopy(const Area &From, Term To) override {
    Objects.openCopies(From, To);
  }
  void onBuilt(Term Object, const Class &Of) override {
    Objects.open(Object, Of, Always, level());
  }
  void onEnd(const Region &Gone) override { Objects.release(Gone); }
  void onEscape(const Argument &Value, Term Into) override;
  void onHazard(const Guard &Condition) override;
  void onAssert(const Predicate &Condition) override;

  bool isPrivileged(const Function &Unseen) const override {
    return !Rules.countsAsPublic(Unseen);
  }
  bool bindsAsserts(const Function &Routine) const override {
    return Rules.bindsAsserts(Routine, /*Qualified=*/true);
  }
  void follow(CallSite &Site) override { Followed.follow(Site); }
  void beforeCall(const CallSite *Site, Summary &Does) override;
  void afterWrites(const CallSite *Site, const Summary &Does,
                   Heap Old) override;
  void afterCall(const CallSite *Site, const Summary &Does, Heap Old) override;
  void afterReturn(const CallSite &Site, const Summary &Does,
                   Heap Old) override;

  void onLoop(const stmt::Loop &S, LoopPoint Point,
              const Survey *Loop) override {
    Loops.onLoop(S, Point, Loop);
  }
  void carryOver(const Survey &Loop) override { Loops.carryOver(Loop); }

  OpenObjects Objects;
  Obligations Goals;
  const RulePart Base;
  LeakRule Leaks;
  ExitRule Exits;

private:
  CallRule Calls;
  FollowedCalls Followed;
  SummarisedCalls Summarised;
  UnseenCalls Unseen;
  LoopRule Loops;
};

} // namespace invar

#endif
