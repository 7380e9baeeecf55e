// The rule for a call whose callee is unknown, out of sight or in a library.

#ifndef INVAR_RULE_UNSEENCALLS_H
#define INVAR_RULE_UNSEENCALLS_H

#include "Promises.h"

namespace invar {

/// Handles one call at a time. What it assumes after a call depends on what it
/// has checked before, which Held records.
class UnseenCalls : RulePart {
public:
  UnseenCalls(const RulePart &Base, CallRule &Calls, LeakRule &Leaks)
      : RulePart(Base), Calls(Calls), Leaks(Leaks),
        Promised(Base, Calls, Leaks) {}

  void before(const CallSite &Site, Summary &Does);
  void afterWrites(const CallSite &Site, const Summary &Does);

private:
  void beforeCallOut(const CallSite &Site, Summary &Does);
  void afterCallOut(const CallSite &Site, const Summary &Does);
  void checkLibraryCallees(const CallSite &Site);
  void checkLibraryMoves(const CallSite &Site);
  void beforePrivileged(const CallSite &Site, const Summary &Does);

  CallRule &Calls;
  LeakRule &Leaks;
  Promises Promised;
  std::vector<Deferred> Checks;
  /// That all which the callee relies on was true before the call.
  Term Held = nullptr;
};

} // namespace invar

#endif
