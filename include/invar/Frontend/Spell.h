// Finds the C++ spellings that the IR leaves out.

#ifndef INVAR_FRONTEND_SPELL_H
#define INVAR_FRONTEND_SPELL_H

#include "invar/IR/Spellings.h"

namespace clang {
class ASTContext;
} // namespace clang

namespace invar {

class Program;

/// Unit must have been lowered from AST, for linking.
Spellings spell(clang::ASTContext &AST, const Program &Unit);

} // namespace invar

#endif
