// Elements that are about to be constructed, and their construction.

#ifndef INVAR_LIBRARY_SUPPLY_H
#define INVAR_LIBRARY_SUPPLY_H

#include "Cursor.h"

namespace invar::library {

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
/// Constructs the elements at consecutive addresses. If one throws, the earlier
/// ones are destroyed, or else Keep is given their number.
void constructAll(Model &M, Term Begin, const Type *Ty, const Supply &From,
                  llvm::function_ref<void(Term)> Keep = {});

} // namespace invar::library

#endif
