// Suggestions for a misspelled word.

#ifndef INVAR_DRIVER_SUGGESTION_H
#define INVAR_DRIVER_SUGGESTION_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <string>

namespace invar {

/// "; did you mean 'x'?" for the choice closest to Word, or nothing if none is
/// close.
std::string suggestion(llvm::StringRef Word,
                       llvm::ArrayRef<std::string> Choices);

} // namespace invar

#endif
