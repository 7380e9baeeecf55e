// What was proved of each routine, and what was not, as Markdown.

#ifndef INVAR_TOOLS_LSP_HOVERS_H
#define INVAR_TOOLS_LSP_HOVERS_H

#include "lsp/Mentions.h"
#include "lsp/Places.h"

#include "invar/IR/Program.h"
#include "invar/Report/Results.h"

namespace invar::lsp {

/// For the routines that have obligations, suppressed ones included.
std::vector<RoutineHover> describeRoutines(const Program &Unit,
                                           const Results &Found,
                                           const Mentions &Named, Places &Map);

} // namespace invar::lsp

#endif
