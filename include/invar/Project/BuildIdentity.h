// Tells one build of invar from another.

#ifndef INVAR_PROJECT_BUILDIDENTITY_H
#define INVAR_PROJECT_BUILDIDENTITY_H

#include <string>

namespace invar {

/// A hash of the running program and of the Clang, LLVM and Z3 that it uses.
std::string buildIdentity();

} // namespace invar

#endif
