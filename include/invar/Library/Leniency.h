// Programs do compare pointers and iterators of different arrays. In a body,
// the precondition against that is joined by 'or' with an unknown, so that
// assuming it cuts no path. A clause is read without that unknown.

#ifndef INVAR_LIBRARY_LENIENCY_H
#define INVAR_LIBRARY_LENIENCY_H

#include "invar/IR/Program.h"

namespace invar::library {

Term orLenient(Term Condition, Program &Unit);
/// The alternatives of a precondition that a clause may rely on.
llvm::SmallVector<Term> strictAlternatives(Term Condition);

} // namespace invar::library

#endif
