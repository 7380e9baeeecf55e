// Compiles and runs trials with the real library.

#ifndef INVAR_MODELTEST_REALRUN_H
#define INVAR_MODELTEST_REALRUN_H

#include "Trial.h"

namespace invar::modeltest {

/// Draws trials and gives each step its outcome. From a borrowed subject it
/// first removes what does not compile, and lists its own such lines on Out.
/// The trials point into Subjects; those whose needs the library does not meet
/// are left out.
llvm::Expected<std::vector<Trial>> runTrials(std::vector<Subject> &Subjects,
                                             const Settings &How,
                                             llvm::ArrayRef<std::string> Flags,
                                             llvm::raw_ostream &Out);

} // namespace invar::modeltest

#endif
