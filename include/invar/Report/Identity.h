// What names a finding from one run to the next, in any checkout.

#ifndef INVAR_REPORT_IDENTITY_H
#define INVAR_REPORT_IDENTITY_H

#include "invar/Report/Results.h"
#include "invar/Report/SourceCache.h"

namespace invar {

/// Whether the place is in a file, rather than nowhere or in an option.
bool isInFile(const Location &Where);

/// The name of RealFile from the folder Root. It stays absolute if the two have
/// no folder in common, as for a system header.
std::string nameFromRoot(llvm::StringRef Root, llvm::StringRef RealFile);

/// Holds no line number and none of invar's wording. All of it is UTF-8.
struct FindingKey {
  std::string File, Routine, Signature, Check, Clause;
  bool Undecided = false;

  auto operator<=>(const FindingKey &) const = default;
};

FindingKey keyOf(const Obligation &Finding, llvm::StringRef Root,
                 SourceCache &Sources);

} // namespace invar

#endif
