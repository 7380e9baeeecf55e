// Node handles, which hold an element that was taken out of a map or set.

#ifndef INVAR_LIBRARY_HANDLES_H
#define INVAR_LIBRARY_HANDLES_H

#include "Objects.h"

namespace invar::library {

Operand heldNode(Model &M, const Operand &Handle);
/// Moves an element into an empty handle.
void hold(Model &M, const Operand &Handle, const Operand &Node);
/// Moves a handle's element into raw storage.
void surrender(Model &M, const Operand &Handle, const Operand &Node);

} // namespace invar::library

#endif
