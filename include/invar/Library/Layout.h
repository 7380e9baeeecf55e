// The fields that stand for the state of a library class.

#ifndef INVAR_LIBRARY_LAYOUT_H
#define INVAR_LIBRARY_LAYOUT_H

#include "invar/Library/Families.h"

namespace invar::library {

/// Positions among the fields of a class.
namespace slot {
enum : unsigned {
  /// Of a class that wraps one thing.
  Only = 0,

  Size = 0,
  /// The array of a container, or the pointer of a view.
  Elements = 1,
  Capacity = 2,
  /// The index of a deque's first element.
  Front = 2,
  /// Of a deque: a number that may change whenever its iterators become invalid
  /// while references stay. Its iterators hold the one that they were made in.
  Generation = 3,
  MadeIn = 1,
  /// Of a node container: the id of the node at each position, and the reverse.
  Order = 2,
  Position = 3,
  /// A table's ordering or equality, and its hash function.
  Compare = 4,
  Hash = 5,

  Engaged = 0,
  Payload = 1,
  /// Of a variant: its index, then a field for each alternative.
  Active = 0,
  Alternatives = 1,
  /// Of a node iterator: a cell of Order, and the node with id 0.
  Cell = 0,
  Nodes = 1,
  /// Of a unique_ptr that does not use 'delete'.
  Deleter = 1,
  /// Of a shared_ptr or weak_ptr to void: its deleter runs no user code.
  Inert = 1,
  /// Of a lock holder: whether it owns its mutex, and whether it has one.
  Owns = 0,
  HasMutex = 1,
  /// Of a priority queue.
  Priority = 1,
};
} // namespace slot

/// Strings with the same characters share a content id, and ids are ordered as
/// their strings are. It is wide enough to spell out a short literal.
constexpr unsigned ContentIdBits = 224;
/// A literal's id spells out this many bytes, and leaves a gap for the strings
/// that lie between two literals.
constexpr unsigned SpelledBytes = 24;

/// An iterator whose node has been erased is at this position or a lower one.
/// The position before the first node is that of 'before_begin'.
constexpr std::int64_t ErasedPosition = -2;

const Field &fieldOf(const Type *Ty, unsigned Slot);
/// Of a container or a view.
const Type *elementType(const Type *Ty);
/// Where a string or a view has its content id.
unsigned contentSlot(const Type *Text);
const Type *sizeType(Program &Unit);
const Type *nodeIdType(Program &Unit);
inline bool isNodeId(const Type *Ty) {
  return isKind(Ty, TypeKind::Integer) && Ty->Bits == ContentIdBits + 1;
}
bool isEnumeration(const Program &Unit, const Type *Ty);

} // namespace invar::library

#endif
