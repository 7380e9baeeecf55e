// What an integer term can be, from what its operands can be.

#ifndef INVAR_IR_INTERVALS_H
#define INVAR_IR_INTERVALS_H

#include "invar/IR/Term.h"

namespace invar {

Range rangeOf(const TermNode &Node);
bool neverNegative(Term A);
bool alwaysPositive(Term A);
/// The number of bits in a value that is not negative.
unsigned bitWidth(Integer Value);

} // namespace invar

#endif
