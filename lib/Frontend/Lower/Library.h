// What the lowering of calls needs from the bridge to the library's models.

#ifndef INVAR_FRONTEND_LOWER_LIBRARY_H
#define INVAR_FRONTEND_LOWER_LIBRARY_H

#include "Body.h"

namespace invar::lowering {

/// The template arguments of Ty, if it is an instance of std::Name.
ArrayRef<TemplateArgument> argumentsOf(QualType Ty, StringRef Name);

/// Stores the record that a call returns, if the compiler can evaluate it.
bool foldRecord(BodyLowering &Body, const CallExpr &Call, Term Destination);

/// The function that an argument names, if the callee is an algorithm that may
/// do no more than call it. Its address counts as taken only if that proves
/// wrong.
const FunctionDecl *lentFunction(const CallSite &Site, const Expr &Argument,
                                 UnitLowering &Host);

/// Whether the standard says that it reports a failure by an exception.
bool isDocumentedToThrow(const FunctionDecl &Callee);
/// Whether it is a public member of a stream buffer, on a class of the user's
/// whose overrides it calls.
bool runsOverrides(const CallSite &Site, UnitLowering &Host);

} // namespace invar::lowering

#endif
