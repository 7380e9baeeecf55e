// Clauses that need a type which this file leaves incomplete, as for a pimpl.

#ifndef INVAR_FRONTEND_ANNOTATIONS_INCOMPLETECLAUSES_H
#define INVAR_FRONTEND_ANNOTATIONS_INCOMPLETECLAUSES_H

#include "ClauseParser.h"

namespace invar {

/// Parses a clause conjunct by conjunct, with a RecoveryExpr for each that
/// needs an incomplete type. None, and no diagnostic, unless there is such a
/// conjunct and the others are well-formed.
std::optional<Annotation> parseAroundIncompleteTypes(clang::Parser &Parser,
                                                     AttributeCapture &Capture,
                                                     const OldFunction &Old,
                                                     const Attachment &Clause);

} // namespace invar

#endif
