// The cells of a witness at one moment, arranged for looking things up.

#ifndef INVAR_REPRO_IMAGE_H
#define INVAR_REPRO_IMAGE_H

#include "invar/Solver/Witness.h"

#include "llvm/ADT/SetVector.h"

namespace invar::repro {

bool isNull(Term Address);
inline const Integer &indexOf(Term Address) {
  return Address->operand(2)->Value;
}
inline bool isElement(Term Address) {
  return Address->is(Op::At) && Address->operand(1)->Value == ElementTag;
}
/// The member or global that is at an address; null if there is none.
const Field *fieldAt(const Program &Unit, Term Address);

class Image {
public:
  explicit Image(llvm::ArrayRef<Cell> All);

  /// Null where any value will do.
  Term at(Term Address, const Type &Ty) const;
  /// Whether some cell is at or inside an address.
  bool covers(Term Address) const {
    return Cells.contains(Address) || Parts.contains(Address);
  }
  /// The addresses directly inside one that it covers.
  llvm::ArrayRef<Term> partsOf(Term Address) const;
  /// The elements of an array that it covers, in order.
  std::vector<Term> elementsOf(Term Array) const;

  const std::vector<Cell> All;

private:
  llvm::DenseMap<Term, llvm::SmallVector<Cell, 1>> Cells;
  llvm::DenseMap<Term, llvm::SmallSetVector<Term, 4>> Parts;
};

} // namespace invar::repro

#endif
