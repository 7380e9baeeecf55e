// What a routine proves when it ends, and its caller may then assume.

#ifndef INVAR_RULE_EXITRULE_H
#define INVAR_RULE_EXITRULE_H

#include "LeakRule.h"

namespace invar {

class ExitRule : RulePart {
public:
  ExitRule(const RulePart &Base, LeakRule &Leaks)
      : RulePart(Base), Leaks(Leaks) {}

  /// The obligations of the innermost activation, at a normal or other exit.
  void leave(const Bindings &Inputs, bool Throws, bool Pure);

private:
  void leaveCurrent(bool Throws);
  void leaveArguments(const Bindings &Inputs, bool Throws);
  void leaveOthers(const Bindings &Inputs, bool Throws);
  void checkSlicedGuards(const Clause &Conjunct, Term Object,
                         const Class &Seen);

  LeakRule &Leaks;
};

} // namespace invar

#endif
