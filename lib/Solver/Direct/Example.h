// Looks for values that satisfy some formulas, without Z3.

#ifndef INVAR_SOLVER_DIRECT_EXAMPLE_H
#define INVAR_SOLVER_DIRECT_EXAMPLE_H

#include "invar/IR/TermPool.h"

namespace invar::solver {

/// True only if it has found values for which all of Formulas evaluate to true.
bool findsExample(TermPool &Terms, llvm::ArrayRef<Term> Formulas);

} // namespace invar::solver

#endif
