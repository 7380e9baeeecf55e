// Writes 'main': the state, the call, and the moment at which the fault shows.

#ifndef INVAR_REPRO_SCENARIO_H
#define INVAR_REPRO_SCENARIO_H

#include "Draft.h"

namespace invar::repro {

/// Throws an Obstacle if there can be no program.
void writeScenario(Draft &Listing, const Goal &Failed, const Witness &Found);

} // namespace invar::repro

#endif
