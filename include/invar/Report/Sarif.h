// The report as SARIF 2.1.0.

#ifndef INVAR_REPORT_SARIF_H
#define INVAR_REPORT_SARIF_H

#include "invar/Report/Report.h"
#include "invar/Report/SourceCache.h"

#include "llvm/Support/raw_ostream.h"

namespace invar {

struct SarifContext {
  /// The real path of the folder that files are named from.
  std::string Root;
  std::string ToolVersion;
  /// For each routine with a finding that has no place in a file, the file that
  /// was being checked. GitHub takes no result without one.
  llvm::StringMap<std::string> CheckedIn;
};

/// Leaves out what is proved or suppressed.
void printSarif(const Report &Run, const SarifContext &Context,
                SourceCache &Sources, llvm::raw_ostream &Out);

} // namespace invar

#endif
