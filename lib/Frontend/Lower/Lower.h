// Turns a translation unit into IR.

#ifndef INVAR_FRONTEND_LOWER_LOWER_H
#define INVAR_FRONTEND_LOWER_LOWER_H

#include "invar/Frontend/Annotations.h"
#include "invar/Frontend/Frontend.h"

namespace clang {
class Sema;
} // namespace clang

namespace invar {

/// Reports a clause that cannot be one, such as one with a side effect, as an
/// error of the compiler.
void lower(clang::Sema &Actions, Annotations &Source,
           const FrontendOptions &Options, Program &Unit);

} // namespace invar

#endif
