// The first stage of a project's run: a summary of each file.

#ifndef INVAR_TOOLS_INVAR_PARSESTAGE_H
#define INVAR_TOOLS_INVAR_PARSESTAGE_H

#include "Project.h"

namespace invar {

/// Fills in Parsed for each file of this shard, from the cache or by a worker.
void parseFiles(Project &All);

} // namespace invar

#endif
