// Functions on numbers: <bit>, the bit builtins, and limits.

#include "Objects.h"

#include <limits>

namespace invar::library {
namespace {

/// An unsigned argument.
struct Bits {
  explicit Bits(Model &M)
      : Terms(M.Terms), Width(M.Arguments[0].Ty->Bits),
        Value(M.rejected() || !M.accept(isInteger(M.Arguments[0]))
                  ? M.number(0)
                  : Terms.wrap(M.integer(0), Width, false)) {}

  Term isZero() const { return Terms.equal(Value, Terms.integer(0)); }
  Term length() const { return Terms.bitFunction(Op::BitWidth, Value); }
  Term ones() const { return Terms.bitFunction(Op::PopCount, Value); }
  Term leadingZeros() const {
    return Terms.sub(Terms.integer(Width), length());
  }
  Term trailingZeros() const {
    return Terms.ite(isZero(), Terms.integer(Width),
                     Terms.bitFunction(Op::TrailingZeros, Value));
  }
  Bits inverted() const {
    Bits Result = *this;
    Result.Value = Terms.sub(Terms.integer(powerOfTwo(Width) - 1), Value);
    return Result;
  }

  TermPool &Terms;
  unsigned Width;
  Term Value;
};

Term power(Model &M, Term Exponent) {
  return M.Terms.bitFunction(Op::Pow2, Exponent);
}

void countZerosBuiltin(Model &M) {
  Bits X(M);
  Term Count = M.Name.starts_with("clz") ? X.leadingZeros() : X.trailingZeros();
  if (M.Arguments.size() == 2)
    return M.give(M.Terms.ite(X.isZero(), M.integer(1), Count));
  M.Code.require(Hazard::Overflow, M.Terms.negation(X.isZero()),
                 "the argument may be zero");
  M.give(Count);
}

void bitCeil(Model &M) {
  Bits X(M);
  X.Value = M.Terms.max(M.Terms.plus(X.Value, -1), M.number(0));
  M.Code.require(Hazard::Overflow, M.Terms.less(X.length(), M.number(X.Width)),
                 "the result may not fit");
  M.give(power(M, X.length()));
}

void rotate(Model &M) {
  TermPool &Terms = M.Terms;
  Bits X(M);
  Term Width = M.number(X.Width);
  Term Left =
      Terms.mod(M.is("rotl") ? M.integer(1) : Terms.minus(M.integer(1)), Width);
  M.give(
      Terms.add(Terms.wrap(Terms.mul(X.Value, power(M, Left)), X.Width, false),
                Terms.div(X.Value, power(M, Terms.sub(Width, Left)))));
}

void checkedArithmetic(Model &M) {
  const Operand &Out = M.Arguments[2];
  if (!M.accept(Out.Ty->isAddress() &&
                Out.Ty->Element->Kind == TypeKind::Integer))
    return;
  const Type *Ty = Out.Ty->Element;
  Term A = M.integer(0), B = M.integer(1);
  Term Exact = M.Name.contains("add")   ? M.Terms.add(A, B)
               : M.Name.contains("sub") ? M.Terms.sub(A, B)
                                        : M.Terms.mul(A, B);
  M.Code.write(Ty, M.scalar(Out), M.Terms.wrap(Exact, Ty->Bits, Ty->Signed));
  M.give(M.Terms.negation(M.Terms.inRange(Exact, Ty->range())));
}

void compareValues(Model &M) {
  Term A = M.integer(0), B = M.integer(1);
  if (M.Name.contains("greater"))
    std::swap(A, B);
  M.give(M.is("cmp_equal")           ? M.Terms.equal(A, B)
         : M.is("cmp_not_equal")     ? M.Terms.differ(A, B)
         : M.Name.ends_with("equal") ? M.Terms.lessEqual(A, B)
                                     : M.Terms.less(A, B));
}

template <class Float> double floatLimit(llvm::StringRef Name) {
  using Limits = std::numeric_limits<Float>;
  return Name == "max"        ? Limits::max()
         : Name == "min"      ? Limits::min()
         : Name == "lowest"   ? Limits::lowest()
         : Name == "epsilon"  ? Limits::epsilon()
         : Name == "infinity" ? Limits::infinity()
                              : Limits::quiet_NaN();
}

void limit(Model &M) {
  const Type *Ty = M.Call.Result.Ty;
  llvm::StringRef Name = M.Name.rsplit("::").second;
  if (isKind(Ty, TypeKind::Float))
    M.give(M.Terms.floating(Ty->Bits == 32 ? floatLimit<float>(Name)
                                           : floatLimit<double>(Name),
                            Ty->sort()));
  else if (M.accept(isKind(Ty, TypeKind::Integer) &&
                    isAmong(Name, "min max lowest")))
    M.give(
        M.Terms.integer(Name == "max" ? *Ty->range().High : *Ty->range().Low));
}

const Entry Functions[] = {
    {"popcount popcountl popcountll popcountg", 1, 1,
     [](Model &M) { M.give(Bits(M).ones()); }},
    {"parity parityl parityll", 1, 1,
     [](Model &M) { M.give(M.Terms.mod(Bits(M).ones(), M.number(2))); }},
    {"countl_zero", 1, 1, [](Model &M) { M.give(Bits(M).leadingZeros()); }},
    {"countr_zero", 1, 1, [](Model &M) { M.give(Bits(M).trailingZeros()); }},
    {"countl_one", 1, 1,
     [](Model &M) { M.give(Bits(M).inverted().leadingZeros()); }},
    {"countr_one", 1, 1,
     [](Model &M) { M.give(Bits(M).inverted().trailingZeros()); }},
    {"clz clzl clzll clzs clzg ctz ctzl ctzll ctzs ctzg", 1, 2,
     countZerosBuiltin},
    {"ffs ffsl ffsll", 1, 1,
     [](Model &M) {
       Bits X(M);
       M.give(M.Terms.ite(X.isZero(), M.number(0),
                          M.Terms.plus(X.trailingZeros(), 1)));
     }},
    {"bit_width", 1, 1, [](Model &M) { M.give(Bits(M).length()); }},
    {"has_single_bit", 1, 1,
     [](Model &M) { M.give(M.Terms.equal(Bits(M).ones(), M.number(1))); }},
    {"bit_floor", 1, 1,
     [](Model &M) {
       Bits X(M);
       M.give(M.Terms.ite(X.isZero(), M.number(0),
                          power(M, M.Terms.plus(X.length(), -1))));
     }},
    {"bit_ceil", 1, 1, bitCeil},
    {"rotl rotr", 2, 2, rotate},
    {"add_overflow sub_overflow mul_overflow", 3, 3, checkedArithmetic},
    {"cmp_equal cmp_not_equal cmp_less cmp_greater cmp_less_equal "
     "cmp_greater_equal",
     2, 2, compareValues},
    {"midpoint", 2, 2,
     [](Model &M) {
       Term A = M.integer(0);
       M.give(M.Terms.add(
           A, M.Terms.quotient(M.Terms.sub(M.integer(1), A), M.number(2))));
     }},
    {"to_integer", 1, 1, [](Model &M) { M.give(M.Arguments[0]); }},
    {"numeric_limits::max numeric_limits::min numeric_limits::lowest "
     "numeric_limits::epsilon numeric_limits::infinity "
     "numeric_limits::quiet_NaN",
     0, 0, limit},
};

} // namespace

Table numberFunctions() { return Functions; }

} // namespace invar::library
