// Where a described container moves elements that the standard one leaves.

#ifndef INVAR_LIBRARY_MODELS_RELOCATION_H
#define INVAR_LIBRARY_MODELS_RELOCATION_H

#include "DescribedCall.h"

namespace invar::library {

/// Calls a standard member, or with no Target a function, and adds what Lost
/// says to it.
Operand callRelocating(Model &M, const models::Instability &Lost,
                       const Operand &Target, llvm::StringRef Member,
                       Operands With, Operand Result);

/// May leave every pointer to an element dangling.
void mayLosePointers(Model &M, const Operand &Container, Term When);

/// For a container whose copies share their elements: what comes before the
/// call that M models, and what after.
void detach(Model &M);
void share(Model &M);

} // namespace invar::library

#endif
