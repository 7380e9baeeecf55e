// The rule for a call whose callee is in sight, but known by its summary.

#ifndef INVAR_RULE_SUMMARISEDCALLS_H
#define INVAR_RULE_SUMMARISEDCALLS_H

#include "CallRule.h"
#include "LeakRule.h"

namespace invar {

/// Handles one call at a time. What it assumes after a call depends on what it
/// has checked before, which Held records.
class SummarisedCalls : RulePart {
public:
  SummarisedCalls(const RulePart &Base, CallRule &Calls, LeakRule &Leaks)
      : RulePart(Base), Calls(Calls), Leaks(Leaks) {}

  void before(const CallSite &Site, const Summary &Does);
  void after(const CallSite &Site, const Summary &Does, Heap Old);
  /// The relations that are about the result, or else the others.
  void assumeContract(const CallSite &Site, const Summary &Does, Heap Old,
                      bool OfResult);

private:
  bool isPassive(const CallSite &Site) const;

  void checkUncovered(const CallSite &Site, const Summary &Does);
  void checkReached(const CallSite &Site, const Summary &Does);
  void meetContacts(const CallSite &Site, Term When);
  bool knows(const CallSite &Site, const Watched &Object);

  CallRule &Calls;
  LeakRule &Leaks;
  /// That all which the callee relies on was true before the call.
  Term Held = nullptr;
  std::vector<Watched> OpenBefore;
};

} // namespace invar

#endif
