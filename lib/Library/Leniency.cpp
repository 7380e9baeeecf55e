#include "invar/Library/Leniency.h"

#include "llvm/ADT/STLExtras.h"

namespace invar::library {

constexpr const char *LenientName = "all pointers are comparable";

Term orLenient(Term Condition, Program &Unit) {
  TermPool &Terms = Unit.Terms;
  const Symbol *&Lenient = Unit.LibrarySymbols[LenientName];
  if (!Lenient)
    Lenient = Terms.declare({LenientName, Sort::Bool, Symbol::Role::Value});
  return Terms.either(Condition, Terms.apply(Lenient, {}));
}

llvm::SmallVector<Term> strictAlternatives(Term Condition) {
  llvm::SmallVector<Term> Ways{Condition};
  if (Condition->is(Op::Or))
    Ways.assign(Condition->Operands.begin(), Condition->Operands.end());
  llvm::erase_if(Ways, [](Term Way) {
    return Way->is(Op::Apply) && Way->Sym->Name == LenientName;
  });
  return Ways;
}

} // namespace invar::library
