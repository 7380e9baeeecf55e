// The cells of a witness at one moment, arranged for looking things up.

#include "Image.h"

namespace invar::repro {

bool isNull(Term Address) {
  return !Address->is(Op::At) ||
         (Address->operand(0)->is(Op::Top) && Address->operand(1)->Value == 0 &&
          indexOf(Address) == 0);
}

const Field *fieldAt(const Program &Unit, Term Address) {
  if (!Address->is(Op::At) || indexOf(Address) != 0)
    return nullptr;
  const Integer &Tag = Address->operand(1)->Value;
  if (Tag <= ElementTag || Tag > std::numeric_limits<int>::max())
    return nullptr;
  const Field *Found = Unit.fieldWithTag(static_cast<std::int64_t>(Tag));
  const bool AtTop = Address->operand(0)->is(Op::Top);
  return Found && AtTop == !Found->Owner ? Found : nullptr;
}

Image::Image(llvm::ArrayRef<Cell> All) : All(All) {
  for (const Cell &Each : All) {
    Cells[Each.Address].push_back(Each);
    for (Term Part = Each.Address; Part->is(Op::At); Part = Part->operand(0))
      Parts[Part->operand(0)].insert(Part);
  }
}

Term Image::at(Term Address, const Type &Ty) const {
  for (const Cell &Each : Cells.lookup(Address))
    if (Each.Ty->sharesCellsWith(Ty))
      return Each.Value;
  return nullptr;
}

llvm::ArrayRef<Term> Image::partsOf(Term Address) const {
  auto Found = Parts.find(Address);
  return Found == Parts.end() ? llvm::ArrayRef<Term>()
                              : Found->second.getArrayRef();
}

std::vector<Term> Image::elementsOf(Term Array) const {
  std::vector<Term> Elements;
  llvm::copy_if(partsOf(Array), std::back_inserter(Elements), isElement);
  llvm::sort(Elements, [](Term A, Term B) { return indexOf(A) < indexOf(B); });
  return Elements;
}

} // namespace invar::repro
