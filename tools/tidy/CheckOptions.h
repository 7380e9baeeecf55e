// invar's options as clang-tidy's CheckOptions.

#ifndef INVAR_TOOLS_TIDY_CHECKOPTIONS_H
#define INVAR_TOOLS_TIDY_CHECKOPTIONS_H

#include "invar/Driver/Options.h"

#include <map>

namespace invar {

/// Values by key, as in {"invar.rule", "strong"}.
using CheckOptions = std::map<std::string, std::string>;

/// Each option's two keys: "Owner.assert-macro" and "Owner.AssertMacro". Owner
/// is "invar" or the name of any check; either way it holds for all checks.
std::vector<std::string> checkOptionKeys(llvm::StringRef Owner);

/// Whether Key is meant for invar, rightly spelled or not.
bool isOurKey(llvm::StringRef Key);

llvm::Expected<Options> parseCheckOptions(const CheckOptions &Given);

} // namespace invar

#endif
