// The kinds of library class that have a model, and their fields.

#ifndef INVAR_LIBRARY_LAYOUT_H
#define INVAR_LIBRARY_LAYOUT_H

#include "invar/IR/Program.h"

#include "llvm/ADT/StringRef.h"

namespace invar::library {

enum class Family : std::uint8_t {
  None,
  Vector,
  Deque,
  String,
  List,
  /// Maps and sets of every kind.
  Table,
  Array,
  /// Also initializer_list.
  Span,
  StringView,
  Subrange,
  /// A range adaptor over a container that it does not own.
  Adapted,
  Bitset,
  Variant,
  Stack,
  Queue,
  PriorityQueue,
  Optional,
  /// Also pair.
  Tuple,
  /// Laid out like an optional.
  NodeHandle,
  /// What bind_front returns: a tuple of the callable and its first arguments.
  Binder,
  ReferenceWrapper,
  UniquePtr,
  SharedPtr,
  WeakPtr,
  Function,
  /// Steps through adjacent elements, as a pointer does.
  Iterator,
  NodeIterator,
  ReverseIterator,
  MoveIterator,
  Inserter,
  BitReference,
  Ordering,
  Atomic,
  Duration,
  TimePoint,
  /// Mutexes and what locks them.
  Lock,
  Stream,
  Exception,
  /// Tags, allocators and function objects such as std::less.
  Stateless,
};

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
  /// Of a priority queue.
  Priority = 1,
};
} // namespace slot

/// Strings with the same characters share a content id, and ids are ordered as
/// their strings are. It is wide enough to spell out a short literal.
constexpr unsigned ContentIdBits = 224;

Family familyOf(const Type *Ty);
/// Whether Word is one of the space-separated Words.
bool isAmong(llvm::StringRef Word, llvm::StringRef Words);
/// The name of a library class without "std::"; empty for any other type.
llvm::StringRef libraryName(const Type *Ty);
const Type *typeArgument(const Type *Ty, unsigned Index);
const Type *memberType(const Type *Ty, const std::string &Name);
const Field &fieldOf(const Type *Ty, unsigned Slot);
/// Of a container or a view.
const Type *elementType(const Type *Ty);
/// For the view of a map's keys or values, and for its iterator, which of the
/// two it selects.
std::optional<unsigned> selectedPart(const Type *Ty);
const Type *sizeType(Program &Unit);

inline bool isKind(const Type *Ty, TypeKind Kind) {
  return Ty && Ty->Kind == Kind;
}
inline bool isText(const Type *Ty) {
  return familyOf(Ty) == Family::String || familyOf(Ty) == Family::StringView;
}
inline bool hasNodes(const Type *Ty) {
  return familyOf(Ty) == Family::List || familyOf(Ty) == Family::Table;
}

} // namespace invar::library

#endif
