// What all containers do alike, and the storage of vector, deque and string.

#ifndef INVAR_LIBRARY_CONTAINERS_H
#define INVAR_LIBRARY_CONTAINERS_H

#include "Cursor.h"

namespace invar::library {

/// Elements that are about to be constructed.
struct Supply {
  Term Count = nullptr;
  /// They come from Range, or else each is constructed from Arguments.
  std::optional<View> Range;
  llvm::SmallVector<Operand, 2> Arguments;

  static Supply one(Model &M, Operands From) {
    return {M.number(1), std::nullopt, llvm::to_vector<2>(From)};
  }
  static Supply of(const View &From) { return {From.Count, From}; }
  /// Calls Make with the offset and the constructor's arguments of each.
  void forEach(Model &M, llvm::function_ref<void(Term, Operands)> Make) const;
};

/// From (), (count), (count, value), (first, last) or (initializer list).
Supply parseSupply(Model &M, Operands From);
/// Constructs the elements at consecutive addresses.
void constructAll(Model &M, Term Begin, const Type *Ty, const Supply &From);

/// Of any sequence container. Offsets are from the beginning.
void insert(Model &M, const Operand &Container, Term Offset,
            const Supply &From);
void append(Model &M, const Operand &Container, const Supply &From);
void reserve(Model &M, const Operand &Container, Term Capacity);
/// Of any container.
void erase(Model &M, const Operand &Container, Term Offset, Term Count);
void clear(Model &M, const Operand &Container);
/// Clears it and runs Refill, allowing that the library may instead assign to
/// the elements that it has.
void replaceElements(Model &M, const Operand &Container, Emitter Refill);
/// Makes raw storage an empty container.
void initialize(Model &M, const Operand &Container);
/// The offset of an iterator, which must be of the container, with at least
/// Room elements from there on.
Term offsetOf(Model &M, const Operand &Container, const Operand &Iterator,
              std::int64_t Room);

/// The copy and move operations, swap, and erase with iterators.
void constructFromSame(Model &M);
void assignFromSame(Model &M);
void swapContainers(Model &M);
void eraseAtIterators(Model &M);

} // namespace invar::library

#endif
