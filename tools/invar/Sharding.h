// Divides a project's run among machines, and puts it together again.

#ifndef INVAR_TOOLS_INVAR_SHARDING_H
#define INVAR_TOOLS_INVAR_SHARDING_H

#include "Project.h"

namespace invar {

/// Marks the files that are other shards'.
void chooseShare(Project &All);
/// Takes summaries and results from the shards that --summaries names.
llvm::Error adoptEarlierRound(Project &All);
/// Writes this shard's summaries and results to the file that -o names.
llvm::Error writeShare(Project &All);

/// The run whose shards are Given's files, with all of it parsed. It has the
/// options that the shards were made with, but for those that Given sets.
llvm::Expected<Project> projectFromShards(const Options &Given);

} // namespace invar

#endif
