// What a user can choose about the proof.

#ifndef INVAR_EXEC_OPTIONS_H
#define INVAR_EXEC_OPTIONS_H

#include <string>

namespace invar {

class Budget;

struct RuleOptions {
  /// The name of a row in the rule table.
  std::string Rule = "weak-s";
  /// Undefined behaviour to prove absent rather than assume absent.
  bool CheckOverflow = false, CheckNull = false, CheckBounds = false;
  bool CheckAsserts = false;
  /// Allocations and unseen functions may throw.
  bool AllExceptions = false;
  /// A field that only counts by one is taken not to wrap.
  bool BoundsCounters = true;
  /// If not 0, the most elements of a container whose size is unknown.
  unsigned MaxSize = 0;
  /// A move may leave its source fit only to be destroyed or assigned to.
  bool MovedFromUnusable = false;
  /// Calls nested deeper are summarised by their frame.
  unsigned InlineDepth = 24;
  /// Statements executed for one routine, after which it is undecided.
  unsigned RoutineSize = 200000;
  /// If set, pays for all that is executed.
  Budget *File = nullptr;

  bool checksSafety() const {
    return CheckOverflow || CheckNull || CheckBounds || CheckAsserts;
  }
};

} // namespace invar

#endif
