// All that is known about a program before any routine is verified.

#ifndef INVAR_ANALYSIS_ANALYSIS_H
#define INVAR_ANALYSIS_ANALYSIS_H

#include "invar/Analysis/CallGraph.h"
#include "invar/Analysis/Counters.h"
#include "invar/Analysis/Visibility.h"

namespace invar {

struct Analysis {
  explicit Analysis(const Program &Unit, Owners Owning = {})
      : Unit(Unit), Hierarchy(Unit), Visible(Unit),
        Effects(Unit, Hierarchy, std::move(Owning)),
        Calls(Unit, Hierarchy, Effects), Counters(Unit, Hierarchy, Effects) {}

  const Program &Unit;
  Classes Hierarchy;
  Exports Visible;
  invar::Effects Effects;
  CallGraph Calls;
  invar::Counters Counters;
  /// For the raw pointers that look like owners, why they are none.
  std::map<std::int64_t, Note> Disowned;
};

} // namespace invar

#endif
