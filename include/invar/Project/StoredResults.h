// Results as bytes.

#ifndef INVAR_PROJECT_STOREDRESULTS_H
#define INVAR_PROJECT_STOREDRESULTS_H

#include "invar/Report/Results.h"

#include <optional>

namespace invar {

std::string storeResults(const Results &Found);
/// Nothing if Bytes are damaged.
std::optional<Results> loadResults(llvm::StringRef Bytes);

/// Calls Visit for each location in Found.
void forEachLocation(Results &Found,
                     llvm::function_ref<void(Location &)> Visit);

} // namespace invar

#endif
