// Values as C++ literals, and the identifiers in C++ text.

#ifndef INVAR_REPRO_LITERALS_H
#define INVAR_REPRO_LITERALS_H

#include "invar/IR/Term.h"

#include "llvm/ADT/StringRef.h"

namespace invar::repro {

/// Of a constant that is no address.
std::string literal(Term Value);
std::string stringLiteral(llvm::StringRef Bytes);

bool isIdentifierCharacter(char C);
/// The position of Word in Code as a whole identifier that is not a member of
/// something or inside a literal; npos if there is none.
std::size_t findName(llvm::StringRef Code, llvm::StringRef Word);
inline bool usesName(llvm::StringRef Code, llvm::StringRef Word) {
  return findName(Code, Word) != llvm::StringRef::npos;
}
/// Just past the parenthesis that closes the one at Open; npos if none does.
std::size_t pastClosing(llvm::StringRef Code, std::size_t Open);

} // namespace invar::repro

#endif
