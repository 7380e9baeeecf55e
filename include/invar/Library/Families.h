// The kinds of library class that have a model.

#ifndef INVAR_LIBRARY_FAMILIES_H
#define INVAR_LIBRARY_FAMILIES_H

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
  /// Mutexes, and what locks them for all of its life.
  Lock,
  /// A unique_lock or shared_lock, which may or may not own its mutex.
  LockHolder,
  /// The base enable_shared_from_this.
  SharedBase,
  Stream,
  Exception,
  /// Tags, allocators and function objects such as std::less.
  Stateless,
};

/// No standard class: an iterator into a map that yields the mapped values.
inline constexpr llvm::StringLiteral MappedIterator = "std::mapped_iterator";

/// What its name says, whether or not its arguments allow a model.
Family familyByName(const Class &Subject);
/// None unless it has a model.
Family familyOf(const Type *Ty);
/// Whether Word is one of the space-separated Words.
bool isAmong(llvm::StringRef Word, llvm::StringRef Words);
/// The name of a library class without "std::"; empty for any other type.
llvm::StringRef libraryName(const Type *Ty);
const Type *typeArgument(const Type *Ty, unsigned Index);
const Type *memberType(const Type *Ty, const std::string &Name);
/// The member type that a class has if this template argument is an rvalue
/// reference.
inline std::string forwardedName(unsigned Index) {
  return "forwarded<" + std::to_string(Index) + ">";
}
/// The view of keys or values whose iterator Ty is, or else null.
const Type *selectingView(const Type *Ty);
/// For the view of a map's keys or values, and for its iterator, which of the
/// two it selects.
std::optional<unsigned> selectedPart(const Type *Ty);

inline bool isKind(const Type *Ty, TypeKind Kind) {
  return Ty && Ty->Kind == Kind;
}
inline bool isText(const Type *Ty) {
  return familyOf(Ty) == Family::String || familyOf(Ty) == Family::StringView;
}
inline bool hasNodes(const Type *Ty) {
  return familyOf(Ty) == Family::List || familyOf(Ty) == Family::Table;
}
/// A class that has no model, so that its own code runs.
inline bool isUserClass(const Type *Ty) {
  return Ty->Kind == TypeKind::Record && familyOf(Ty) == Family::None;
}

} // namespace invar::library

#endif
