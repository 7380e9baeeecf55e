// A call of a member of a class that a model file describes.

#ifndef INVAR_LIBRARY_MODELS_DESCRIBEDCALL_H
#define INVAR_LIBRARY_MODELS_DESCRIBEDCALL_H

#include "../Model.h"

#include "invar/Library/Description.h"

namespace invar::library {

/// Whether a container shares its elements with no copy.
inline constexpr const char *ExclusiveField = "<exclusive>";
/// What the observers that take arguments depend on.
inline constexpr const char *ObservedField = "<observed>";

/// The field of that name; it has no type if there is none.
Operand namedPart(Model &M, const Operand &Object, llvm::StringRef Name);

/// Rejects the call unless the description vouches for it.
void emitDescribedCall(Model &M, const models::Description &Class);

/// Whether Ty is described, but not as having the standard's comparison.
bool comparesOtherwise(Model &M, const Type *Ty, llvm::StringRef Operator);

} // namespace invar::library

#endif
