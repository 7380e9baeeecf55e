// The sorts that each operator takes and gives.

#ifndef INVAR_IR_VALIDATESORTS_H
#define INVAR_IR_VALIDATESORTS_H

#include "invar/IR/Term.h"

namespace invar {

/// Whether a node's own sort and those of its operands fit its operator.
bool isWellSorted(const TermNode &Node);

} // namespace invar

#endif
