// The rule for a call whose callee's body runs.

#ifndef INVAR_RULE_FOLLOWEDCALLS_H
#define INVAR_RULE_FOLLOWEDCALLS_H

#include "CallRule.h"
#include "ExitRule.h"

namespace invar {

class FollowedCalls : RulePart {
public:
  FollowedCalls(const RulePart &Base, CallRule &Calls, ExitRule &Exits)
      : RulePart(Base), Calls(Calls), Exits(Exits) {}

  void follow(CallSite &Site);

private:
  void inPlace(CallSite &Site);
  void qualified(CallSite &Site);
  bool onlyRepairs(const CallSite &Site);
  llvm::SetVector<const Field *>
  changedFields(Term Target, llvm::ArrayRef<Applicable> Clauses);
  bool hasChanged(const CallSite &Site, Heap Baseline) const;
  void handBack(bool Pure, bool Throws);
  void explain(const Function &Callee, bool Checked, bool Apart,
               CallRecord &Entry) const;

  CallRule &Calls;
  ExitRule &Exits;
};

} // namespace invar

#endif
