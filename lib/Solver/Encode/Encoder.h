// Translates terms into Z3's expressions.

#ifndef INVAR_SOLVER_ENCODE_ENCODER_H
#define INVAR_SOLVER_ENCODE_ENCODER_H

#include "Context.h"

#include <map>

namespace invar::solver {

/// An Int term becomes an integer or, under Encoding::BitVectors and if its
/// interval is finite, a signed bit-vector so wide that it never overflows.
class Encoder {
public:
  Encoder(Context &Shared, Encoding Kind)
      : Shared(Shared), Z3(Shared.Z3), Kind(Kind) {}

  /// Root is closed.
  z3::expr encode(Term Root);
  /// What is true of the constants and functions made since the last call.
  std::vector<z3::expr> takeLemmas() { return std::exchange(Lemmas, {}); }

  /// Terms are numbered in the order in which they were encoded.
  std::size_t size() const { return Encoded.size(); }
  std::optional<std::size_t> numberOf(Term Node) const;
  const z3::expr &expression(std::size_t Number) const {
    return Encoded[Number];
  }
  llvm::ArrayRef<Term> applicationsOf(const Symbol *Sym) const;

private:
  using Expressions = llvm::ArrayRef<z3::expr>;

  // Encoder.cpp
  z3::expr translate(Term Node, Expressions Operands);
  z3::expr constant(Term Node);
  z3::expr application(Term Node, Expressions Arguments);
  z3::expr binder(Term Node, const z3::expr &Low, const z3::expr &High);
  z3::expr part(unsigned Which, Term Node, const z3::expr &Address);
  z3::expr arithmetic(Term Node, Expressions Operands);
  /// A new constant that can have any value that Node can.
  z3::expr unknown(Term Node, const std::string &Name);
  /// The same function for the same name and sorts.
  z3::expr function(const std::string &Name, Expressions Arguments,
                    const z3::sort &Result);
  z3::sort sortFor(Sort Kind, const Range &Values);
  z3::expr fromStorage(const z3::expr &Stored, Sort Kind, const Range &Values);
  void confine(const z3::expr &Value, const Range &Values);
  z3::expr number(const Integer &Value);
  z3::expr equal(const z3::expr &A, const z3::expr &B);
  z3::expr less(const z3::expr &A, const z3::expr &B);
  z3::expr choose(const z3::expr &If, const z3::expr &A, const z3::expr &B);
  std::pair<z3::expr, z3::expr> alike(const z3::expr &A, const z3::expr &B);
  z3::expr checked(Z3_ast Made);

  // EncodeIntegers.cpp
  z3::expr onIntegers(Term Node, Expressions Operands);
  z3::expr integer(const Integer &Value);
  z3::expr product(const z3::expr &A, const z3::expr &B);
  z3::expr division(Term Node, const z3::expr &A, const z3::expr &B);
  z3::expr wrapInteger(Term Node, const z3::expr &A);
  z3::expr bitAnd(Term Node, const z3::expr &A, const z3::expr &B);
  std::optional<z3::expr> mask(const z3::expr &A, const Range &Values,
                               const Integer &Mask);
  void relateToPowers(Term Node, const z3::expr &A, const z3::expr &B,
                      const z3::expr &Result);
  z3::expr power(const Range &Exponents, const z3::expr &A);
  z3::expr bitCount(Term Node, const z3::expr &A);

  // EncodeBitVectors.cpp
  z3::expr onBitVectors(Term Node, Expressions Operands);
  z3::expr bitProduct(Term Node, const z3::expr &A, const z3::expr &B);
  z3::expr bitDivision(Term Node, const z3::expr &A, const z3::expr &B);
  z3::expr exponent(Term Power, unsigned Width);
  z3::expr toInteger(const z3::expr &Value);

  // EncodeFloats.cpp
  z3::expr onFloats(Term Node, Expressions Operands);
  z3::expr floatArithmetic(Term Node, const z3::expr &A, const z3::expr &B);
  z3::expr toFloat(Term Node, const z3::expr &A);
  z3::expr floatToInt(const z3::expr &A);
  z3::expr floatConstant(double Value, const z3::sort &Width);

  struct Declaration {
    std::string Name;
    std::vector<Term> Applications;
  };

  Context &Shared;
  z3::context &Z3;
  Encoding Kind;
  llvm::DenseMap<Term, std::size_t> Numbers;
  std::vector<z3::expr> Encoded, Lemmas;
  llvm::DenseMap<const Symbol *, Declaration> Declarations;
  /// By the id of the bit-vector, which the first of the pair keeps alive.
  std::map<unsigned, std::pair<z3::expr, z3::expr>> AsIntegers;
  unsigned Unknowns = 0;
};

/// Sign-extends or truncates a bit-vector.
z3::expr resize(const z3::expr &Value, unsigned Width);
inline unsigned widthOf(const z3::expr &Value) {
  return Value.get_sort().bv_size();
}
/// The signed width that holds an interval, if it is finite.
std::optional<unsigned> widthOf(const Range &Values);
inline bool isNatural(const Range &Values) {
  return Values.Low && *Values.Low >= 0;
}

} // namespace invar::solver

#endif
