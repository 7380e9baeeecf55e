// Concrete values, which are constant terms, and the operators on them.

#ifndef INVAR_SOLVER_LEMMAS_VALUES_H
#define INVAR_SOLVER_LEMMAS_VALUES_H

#include "invar/IR/TermPool.h"

#include "llvm/ADT/APInt.h"

namespace invar::solver {

/// Where Op::Pow2 stops growing.
constexpr unsigned MaxExponent = 127;

/// The least width that holds Value in two's complement.
unsigned signedWidth(const Integer &Value);
/// The low bits of Value.
llvm::APInt toBits(const Integer &Value, unsigned Width);
/// The n for which Value is 2^n.
std::optional<unsigned> exactLog2(const Integer &Value);

inline bool isFloat(Sort Kind) {
  return Kind == Sort::Float32 || Kind == Sort::Float64;
}
double toDouble(Term Constant);
/// Like TermPool::floating, with one NaN for all.
Term floatValue(TermPool &Terms, double Value, Sort Width);

/// The plainest value of a sort: false, null, or the nearest to zero.
Term plainValue(TermPool &Terms, Sort Kind, const Range &Values);

/// The operator of Node on concrete operands; null where it is unspecified.
/// Node is no application, bound variable or binder.
Term compute(TermPool &Terms, Term Node, llvm::ArrayRef<Term> Operands);

} // namespace invar::solver

#endif
