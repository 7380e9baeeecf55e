// Writes a violation as a C++ program that shows it.

#ifndef INVAR_REPRO_REPRO_H
#define INVAR_REPRO_REPRO_H

#include "invar/Driver/Verify.h"
#include "invar/IR/Spellings.h"

#include "llvm/Support/Error.h"

namespace invar {

struct ReproOptions {
  /// What the program includes.
  std::string File;
  /// The flags that File needs.
  std::vector<std::string> CompilerFlags;
};

/// Violated is a finding of Unit under these options. The error completes
/// "cannot reproduce it, because ...".
llvm::Expected<std::string> reproduce(const Program &Unit,
                                      const Spellings &Spelled,
                                      const Obligation &Violated,
                                      const VerifyOptions &Verified,
                                      const ReproOptions &Options);

} // namespace invar

#endif
