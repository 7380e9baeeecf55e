// Tells the user and the session what became of a project's files.

#ifndef INVAR_TOOLS_INVAR_PROJECTREPORT_H
#define INVAR_TOOLS_INVAR_PROJECTREPORT_H

#include "Session.h"
#include "VerifyStage.h"

namespace invar {

/// Prints the errors of the files that could not be parsed, in order, and tells
/// Run of them if there is one.
void reportParsing(const Project &All, Session *Run);
/// Runs Stage into Run, and adds what only the whole project shows.
void reportVerifying(const Project &All, VerifyStage &Stage, Session &Run);
void printMessages(const VerifiedFile &Verified);
/// Prints any trouble with the cache, and what --stats asks for.
void reportWork(const Project &All);

} // namespace invar

#endif
