// What the rule asks at the start and the end of a round of a loop.

#ifndef INVAR_RULE_LOOPRULE_H
#define INVAR_RULE_LOOPRULE_H

#include "Obligations.h"

namespace invar {

class LoopRule : RulePart {
public:
  explicit LoopRule(const RulePart &Base) : RulePart(Base) {}

  void onLoop(const stmt::Loop &S, Monitor::LoopPoint Point,
              const Survey *Loop);
  void carryOver(const Survey &Loop);

private:
  void closeRound(const Survey &Loop);
  bool standsIn(const Watched &Object, const Survey &Loop) const;
};

} // namespace invar

#endif
