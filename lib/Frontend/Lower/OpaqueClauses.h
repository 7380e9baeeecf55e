// Stand-ins for clauses that need a type which this file leaves incomplete.

#ifndef INVAR_FRONTEND_LOWER_OPAQUECLAUSES_H
#define INVAR_FRONTEND_LOWER_OPAQUECLAUSES_H

#include "invar/IR/Builder.h"

namespace invar::lowering {

/// An unknown function of some fields of Object, so that it keeps its value
/// while they do. Without fields it is any value, each time.
Term opaqueCondition(Builder &Code, Term Object,
                     llvm::ArrayRef<const Field *> Fields);

/// Whoever gets a pointer to the incomplete type may write what an opaque
/// clause reads, so a routine that passes one on is an omission.
void listUsesOfHiddenParts(Program &Unit);

} // namespace invar::lowering

#endif
