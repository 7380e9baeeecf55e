// Parses a clause with the compiler's own parser, after the end of the file.

#ifndef INVAR_FRONTEND_ANNOTATIONS_CLAUSEPARSER_H
#define INVAR_FRONTEND_ANNOTATIONS_CLAUSEPARSER_H

#include "AttributeCapture.h"
#include "OldFunction.h"

#include "invar/Frontend/Annotations.h"

namespace clang {
class Parser;
} // namespace clang

namespace invar {

/// In a template, the condition is dependent. None after an error.
std::optional<Annotation> parseClause(clang::Parser &Parser,
                                      AttributeCapture &Capture,
                                      const OldFunction &Old,
                                      const Attachment &Clause);

} // namespace invar

#endif
