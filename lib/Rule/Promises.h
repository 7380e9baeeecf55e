// What callback_free asks of a function, and what it gives to callers.

#ifndef INVAR_RULE_PROMISES_H
#define INVAR_RULE_PROMISES_H

#include "CallRule.h"
#include "LeakRule.h"

namespace invar {

/// A class with an invariant that a callback-free routine touches although it
/// may not; null if there is none.
const Class *forbiddenContact(const Analysis &Known, const Function &Routine);

/// For one call at a time that relies on the promise. The callee sees only its
/// own object and what that owns, so only those have to be consistent.
class Promises : RulePart {
public:
  Promises(const RulePart &Base, CallRule &Calls, LeakRule &Leaks)
      : RulePart(Base), Calls(Calls), Leaks(Leaks) {}

  void before(const CallSite &Site, Summary &Does);
  void afterWrites(const CallSite &Site);

private:
  /// Whether the callee relies on the invariant of its object, and restores it.
  bool answersForTarget(const CallSite &Site) const;
  Term reaches(const CallSite &Site, const Watched &Object);
  void checkPointers(const CallSite &Site);
  void addExposedFields(Summary &Does) const;

  CallRule &Calls;
  LeakRule &Leaks;
  /// The open objects that the callee may see, each where it is intact.
  std::vector<Watched> Intact;
};

} // namespace invar

#endif
