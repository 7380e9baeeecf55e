// Substitutes template arguments into a clause.

#ifndef INVAR_FRONTEND_ANNOTATIONS_CLAUSEINSTANTIATION_H
#define INVAR_FRONTEND_ANNOTATIONS_CLAUSEINSTANTIATION_H

#include "AttributeCapture.h"

#include "invar/Frontend/Annotations.h"

namespace invar {

/// The first declaration of what the user wrote for a class or function: of
/// its template, if it is an instantiation, and otherwise of itself.
const clang::NamedDecl &originOf(const clang::NamedDecl &Entity);

/// Dependent is Clause as parsed, and Instance an instantiation of its owner.
/// None after an error.
std::optional<Annotation> instantiateClause(clang::Sema &Actions,
                                            const Attachment &Clause,
                                            const Annotation &Dependent,
                                            const clang::NamedDecl &Instance);

} // namespace invar

#endif
