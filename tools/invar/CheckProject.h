// Checks files that see each other: a build's, several named ones, or shards'.

#ifndef INVAR_TOOLS_INVAR_CHECKPROJECT_H
#define INVAR_TOOLS_INVAR_CHECKPROJECT_H

#include "Session.h"

namespace invar {

/// Whether Given asks for more than one file on its own.
bool isProject(const Options &Given);
ExitStatus checkProject(const Options &Given);
/// Given's files are shards.
ExitStatus mergeShards(const Options &Given);

} // namespace invar

#endif
