// Integer operators on signed bit-vectors that are widened before they could
// overflow.

#include "Encoder.h"

#include "Lemmas/Values.h"

#include "llvm/Support/MathExtras.h"

namespace invar::solver {

z3::expr resize(const z3::expr &Value, unsigned Width) {
  unsigned Old = widthOf(Value);
  if (Width == Old)
    return Value;
  return Width > Old ? z3::sext(Value, Width - Old)
                     : Value.extract(Width - 1, 0);
}

std::optional<unsigned> widthOf(const Range &Values) {
  if (!Values.Low || !Values.High)
    return std::nullopt;
  return std::max(signedWidth(*Values.Low), signedWidth(*Values.High));
}

z3::expr Encoder::toInteger(const z3::expr &Value) {
  if (Kind != Encoding::BitVectors || !Value.is_bv())
    return Value;
  if (Value.is_numeral())
    return z3::bv2int(Value, true).simplify();
  if (auto Found = AsIntegers.find(Value.id()); Found != AsIntegers.end())
    return Found->second.second;
  z3::expr Result = z3::bv2int(Value, true);
  // With an inverse, equal integers give equal bits without any arithmetic.
  unsigned Width = llvm::alignTo(widthOf(Value), 72);
  Lemmas.push_back(function("bits" + std::to_string(Width), {Result},
                            Z3.bv_sort(Width)) == resize(Value, Width));
  AsIntegers.emplace(Value.id(), std::pair(Value, Result));
  return Result;
}

static z3::expr bit(const z3::expr &Value, unsigned Which) {
  return Value.extract(Which, Which) == Value.ctx().bv_val(1, 1);
}

/// Adds the bits as a balanced tree.
static z3::expr popCount(const z3::expr &Value) {
  unsigned Width = widthOf(Value);
  if (Width == 1)
    return z3::zext(Value, 1);
  z3::expr Low = popCount(Value.extract(Width / 2 - 1, 0));
  z3::expr High = popCount(Value.extract(Width - 1, Width / 2));
  unsigned Needed = llvm::Log2_32(Width) + 2;
  return resize(Low, Needed) + resize(High, Needed);
}

static z3::expr countBits(Op Kind, const z3::expr &Value) {
  if (Kind == Op::PopCount)
    return popCount(Value);
  unsigned Width = widthOf(Value), Needed = llvm::Log2_32(Width) + 2;
  std::vector<z3::expr> Chain{Value.ctx().bv_val(0, Needed)};
  for (unsigned Step = 0; Step < Width; ++Step) {
    unsigned Which = Kind == Op::BitWidth ? Step : Width - 1 - Step;
    unsigned Count = Kind == Op::BitWidth ? Which + 1 : Which;
    Chain.push_back(z3::ite(bit(Value, Which),
                            Value.ctx().bv_val(Count, Needed), Chain.back()));
  }
  return Chain.back();
}

/// The n of a Pow2 whose operand is a bit-vector. Width is at least 8.
z3::expr Encoder::exponent(Term Power, unsigned Width) {
  z3::expr N = expression(Numbers.at(Power->operand(0)));
  z3::expr Least = number(Integer(0)), Most = number(Integer(MaxExponent));
  z3::expr Clamped =
      choose(less(N, Least), Least, choose(less(Most, N), Most, N));
  return resize(resize(Clamped, 8), Width);
}

z3::expr Encoder::bitProduct(Term Node, const z3::expr &A, const z3::expr &B) {
  unsigned Width =
      std::max(8u, widthOf(Node->Values).value_or(widthOf(A) + widthOf(B)));
  for (unsigned Side : {0, 1})
    if (Node->operand(Side)->is(Op::Pow2))
      return z3::shl(resize(Side ? A : B, Width),
                     exponent(Node->operand(Side), Width));
  return resize(A, Width) * resize(B, Width);
}

z3::expr Encoder::bitDivision(Term Node, const z3::expr &A, const z3::expr &B) {
  Term Divisor = Node->operand(1);
  bool Quotient = Node->is(Op::Div);
  unsigned Width = std::max({8u, widthOf(A), widthOf(B)}) + 1;
  z3::expr X = resize(A, Width), Y = resize(B, Width);

  auto Shift = Divisor->isConstant() ? exactLog2(Divisor->Value) : std::nullopt;
  if (Shift || Divisor->is(Op::Pow2)) {
    z3::expr N = Shift ? Z3.bv_val(*Shift, Width) : exponent(Divisor, Width);
    return Quotient ? z3::ashr(X, N) : X & ~z3::shl(~Z3.bv_val(0, Width), N);
  }
  auto Euclidean = [&] {
    if (isNatural(Node->operand(0)->Values) && isNatural(Divisor->Values))
      return Quotient ? z3::udiv(X, Y) : z3::urem(X, Y);
    z3::expr Rest = z3::smod(X, z3::ite(Y < 0, -Y, Y));
    return Quotient ? (X - Rest) / Y : Rest;
  };
  if (!Divisor->Values.contains({Integer(0), Integer(0)}))
    return Euclidean();
  // A bit-vector is finite, but no defined program divides by zero.
  Range Open =
      widthOf(Node->Values) ? Node->Values : Range::ofBits(Width, true);
  z3::expr Unspecified =
      fromStorage(function("unspecified!" + std::to_string(++Unknowns), {},
                           sortFor(Sort::Int, Open)),
                  Sort::Int, Open);
  return choose(Y == 0, Unspecified, Euclidean());
}

z3::expr Encoder::onBitVectors(Term Node, Expressions Operands) {
  const z3::expr &A = Operands.front(), &B = Operands.back();
  if (Node->is(Op::Add)) {
    unsigned Widest = 0;
    for (const z3::expr &Operand : Operands)
      Widest = std::max(Widest, widthOf(Operand));
    unsigned Width =
        widthOf(Node->Values)
            .value_or(Widest + llvm::Log2_32_Ceil(Operands.size()));
    std::vector<z3::expr> Totals{resize(A, Width)};
    for (const z3::expr &Operand : Operands.drop_front())
      Totals.push_back(Totals.back() + resize(Operand, Width));
    return Totals.back();
  }
  if (Node->is(Op::Mul))
    return bitProduct(Node, A, B);
  if (Node->is(Op::Div) || Node->is(Op::Mod))
    return bitDivision(Node, A, B);
  if (Node->is(Op::WrapUnsigned) || Node->is(Op::WrapSigned)) {
    z3::expr Low = resize(A, static_cast<std::int64_t>(Node->Value));
    return Node->is(Op::WrapSigned) ? Low : z3::zext(Low, 1);
  }
  if (Node->is(Op::Pow2)) {
    unsigned Width =
        std::max(8u, widthOf(Node->Values).value_or(MaxExponent + 2));
    return z3::shl(Z3.bv_val(1, Width), exponent(Node, Width));
  }
  if (Operands.size() == 2) {
    auto [X, Y] = alike(A, B);
    return Node->is(Op::BitAnd) ? X & Y : Node->is(Op::BitOr) ? X | Y : X ^ Y;
  }
  if (isNatural(Node->operand(0)->Values))
    return countBits(Node->Kind, A);
  return choose(A < 0, unknown(Node, "unspecified"), countBits(Node->Kind, A));
}

} // namespace invar::solver
