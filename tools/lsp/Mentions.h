// The places where the user's code names its functions.

#ifndef INVAR_TOOLS_LSP_MENTIONS_H
#define INVAR_TOOLS_LSP_MENTIONS_H

#include "invar/IR/Location.h"

#include <map>
#include <vector>

namespace clang {
class ASTContext;
class LangOptions;
class SourceLocation;
class SourceManager;
} // namespace clang

namespace invar::lsp {

/// Declarations and uses, by the Caret of the name in the definition.
using Mentions = std::map<std::uint64_t, std::vector<Location>>;

Mentions findMentions(clang::ASTContext &AST);

/// Of the token at Where, or of the macro that produced it.
Location locateToken(clang::SourceLocation Where,
                     const clang::SourceManager &Sources,
                     const clang::LangOptions &Language);

} // namespace invar::lsp

#endif
