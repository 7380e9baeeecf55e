// The IR as text.

#ifndef INVAR_IR_PRINTER_H
#define INVAR_IR_PRINTER_H

#include "invar/IR/Program.h"

namespace llvm {
class raw_ostream;
} // namespace llvm

namespace invar {

std::string toString(const Type &Ty);
/// Unit gives fields their names.
std::string toString(Term Root, const Program &Unit);
void print(const Program &Unit, llvm::raw_ostream &Out);

} // namespace invar

#endif
