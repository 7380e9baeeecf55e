// The subjects that test a model file.

#ifndef INVAR_MODELTEST_DESCRIBED_H
#define INVAR_MODELTEST_DESCRIBED_H

#include "invar/Library/ModelFile.h"
#include "invar/ModelTest/Subject.h"

namespace invar::modeltest {

/// For each class that names a type to test: the operations of the standard
/// class that it behaves as, a call of each member that has a recipe, and those
/// that the file lists. Last, the file's own test of its functions.
llvm::Expected<std::vector<Subject>> subjectsOf(const models::ModelFile &File,
                                                const Catalogue &Standard);

} // namespace invar::modeltest

#endif
