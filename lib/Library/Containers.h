// What all containers do alike, and the storage of vector, deque and string.

#ifndef INVAR_LIBRARY_CONTAINERS_H
#define INVAR_LIBRARY_CONTAINERS_H

#include "Supply.h"

namespace invar::library {

/// Of any sequence container. Offsets are from the beginning.
void insert(Model &M, const Operand &Container, Term Offset,
            const Supply &From);
void append(Model &M, const Operand &Container, const Supply &From);
void reserve(Model &M, const Operand &Container, Term Capacity);
/// Of any container.
void erase(Model &M, const Operand &Container, Term Offset, Term Count);
void clear(Model &M, const Operand &Container);
/// Clears it and runs Refill, which makes Count elements. The library may
/// instead assign to those that it has, and an exception leaves it in any
/// state.
void replaceElements(Model &M, const Operand &Container, Term Count,
                     Emitter Refill);
/// Makes raw storage an empty container.
void initialize(Model &M, const Operand &Container);
/// The offset of an iterator, which must be of the container, with at least
/// Room elements from there on.
Term offsetOf(Model &M, const Operand &Container, const Operand &Iterator,
              std::int64_t Room);
Term offsetOf(Model &M, const Operand &Container, const Cursor &At,
              std::int64_t Room);
/// What the arguments after the first ask an insertion for.
Supply insertedAtIterator(Model &M);

/// The copy and move operations, swap, and erase with iterators.
void constructFromSame(Model &M);
void assignFromSame(Model &M);
void swapContainers(Model &M);
void eraseAtIterators(Model &M);

} // namespace invar::library

#endif
