// Durations and time points.

#include "Time.h"

namespace invar::library {
namespace {

/// Seconds per tick.
struct Period {
  Integer Numerator{1}, Denominator{1};
};

bool isTime(const Type *Ty) {
  return familyOf(Ty) == Family::Duration || familyOf(Ty) == Family::TimePoint;
}

Operand duration(Model &M, const Operand &Time) {
  return familyOf(Time.Ty) == Family::TimePoint ? M.part(Time, slot::Only)
                                                : Time;
}

Operand ticks(Model &M, const Operand &Time) {
  if (!M.accept(isTime(Time.Ty)))
    return M.temporary(M.Unit.integerType(64, true));
  return M.part(duration(M, Time), slot::Only);
}

Period periodOf(Model &M, const Operand &Time) {
  const Type *Ratio =
      isTime(Time.Ty) ? typeArgument(duration(M, Time).Ty, 1) : nullptr;
  if (!M.accept(libraryName(Ratio) == "ratio"))
    return {};
  const auto &Values = Ratio->Record->Library->ValueArguments;
  if (!M.accept(Values.size() == 2 && Values[0] && Values[1]))
    return {};
  return {*Values[0], *Values[1]};
}

/// What turns a count of From into one of To, in lowest terms.
std::pair<Term, Term> factorBetween(Model &M, const Period &From,
                                    const Period &To) {
  Integer Up = From.Numerator * To.Denominator;
  Integer Down = From.Denominator * To.Numerator, Shared = gcd(Up, Down);
  return {M.Terms.integer(Up / Shared), M.Terms.integer(Down / Shared)};
}

/// As std::common_type, of two arithmetic types.
const Type *commonType(Model &M, const Type *Left, const Type *Right) {
  if (Left == Right)
    return Left;
  if (Left->Kind != Right->Kind)
    return Left->Kind == TypeKind::Float ? Left : Right;
  if (Left->Bits < Right->Bits)
    std::swap(Left, Right);
  if (Left->Kind == TypeKind::Float)
    return Left;
  if (Left->Bits < 32)
    return M.Unit.integerType(32, true);
  return M.Unit.integerType(
      Left->Bits, Left->Signed && (Right->Signed || Right->Bits < Left->Bits));
}

/// The count of Time in another unit and type, as duration_cast computes it.
Operand rescaled(Model &M, const Operand &Time, const Period &To,
                 const Type *Ty) {
  auto [Times, By] = factorBetween(M, periodOf(M, Time), To);
  Operand Count = ticks(M, Time);
  if (Times == By)
    return asType(M, Count, Ty);
  const Type *Wide =
      commonType(M, commonType(M, Count.Ty, Ty), M.Unit.integerType(64, true));
  Term Scaled = M.convert(Count, Wide);
  if (Wide->Kind == TypeKind::Float) {
    Scaled = M.Terms.floatOp(Op::FloatMul,
                             {Scaled, M.Terms.toFloat(Times, Wide->sort())});
    Scaled = M.Terms.floatOp(Op::FloatDiv,
                             {Scaled, M.Terms.toFloat(By, Wide->sort())});
    return asType(M, value(Scaled, Wide), Ty);
  }
  Scaled = M.Terms.mul(Times, Scaled);
  if (Wide->Signed)
    M.requireNoOverflow(M.Terms.inRange(Scaled, Wide->range()),
                        "converting the duration may overflow");
  else
    Scaled = M.Terms.wrap(Scaled, Wide->Bits, false);
  return asType(M, value(M.Terms.quotient(Scaled, By), Wide), Ty);
}

void convertInto(Model &M, const Operand &Place, const Operand &Source) {
  Operand Count = ticks(M, Place);
  construct(M, Count,
            isTime(Source.Ty)
                ? rescaled(M, Source, periodOf(M, Place), Count.Ty)
                : Source);
}

Operand arithmetic(Model &M, llvm::StringRef Operator, const Operand &Left,
                   const Operand &Right) {
  if (isTime(Left.Ty) && isTime(Right.Ty)) {
    auto [A, B] = commonTicks(M, Left, Right);
    return M.Host.binary(Operator, A, B);
  }
  auto Count = [&](const Operand &Side) {
    return isTime(Side.Ty) ? ticks(M, Side) : Side;
  };
  return M.Host.binary(Operator, Count(Left), Count(Right));
}

void binary(Model &M) {
  llvm::StringRef Operator = M.Name.substr(std::strlen("operator"), 1);
  Operand Result = arithmetic(M, Operator, M.Self, M.Arguments[0]);
  if (M.Name.ends_with("=")) {
    construct(M, ticks(M, M.Self), Result);
    M.giveSelf();
  } else if (isTime(M.Call.Result.Ty)) {
    construct(M, ticks(M, M.result()), Result);
  } else {
    M.give(Result);
  }
}

const Entry Members[] = {
    {"()", 0, 0, [](Model &M) { construct(M, ticks(M, M.Self), {}); }},
    {"()", 1, 1, [](Model &M) { convertInto(M, M.Self, M.Arguments[0]); }},
    {"count time_since_epoch", 0, 0,
     [](Model &M) { M.give(M.part(M.Self, slot::Only)); }},
    {"operator+ operator- operator* operator/ operator% operator+= operator-= "
     "operator*= operator/= operator%=",
     1, 1, binary},
    {"operator-", 0, 0,
     [](Model &M) {
       Operand Count = ticks(M, M.Self);
       construct(M, ticks(M, M.result()),
                 M.Host.binary("-", value(M.zero(Count.Ty), Count.Ty), Count));
     }},
};

void extreme(Model &M) {
  Operand Count = ticks(M, M.result());
  if (M.Name.ends_with("zero"))
    construct(M, Count, {});
  else if (M.accept(isInteger(Count)))
    M.Code.write(Count.Ty, Count.Value,
                 M.Terms.integer(M.Name.ends_with("max")
                                     ? *Count.Ty->range().High
                                     : *Count.Ty->range().Low));
}

void roundTime(Model &M) {
  TermPool &Terms = M.Terms;
  Operand Count = ticks(M, M.Arguments[0]), Rounded = ticks(M, M.result());
  if (!M.accept(isInteger(Count) && Count.Ty->Signed && isInteger(Rounded) &&
                Rounded.Ty->Signed))
    return;
  auto [Times, By] =
      factorBetween(M, periodOf(M, M.Arguments[0]), periodOf(M, M.result()));
  Term Product = Terms.mul(Times, M.scalar(Count));
  // The library compares the two in their common type, where they may wrap.
  M.accept(Times == M.number(1) ||
           commonType(M, Count.Ty, Rounded.Ty)->Bits >= 64);
  Term Exact = M.is("chrono::floor")
                   ? Terms.div(Product, By)
                   : Terms.minus(Terms.div(Terms.minus(Product), By));
  M.requireNoOverflow(
      Terms.both(Terms.inRange(Product, Range::ofBits(64, true)),
                 Terms.inRange(Exact, Rounded.Ty->range())),
      "converting the duration may overflow");
  M.Code.write(Rounded.Ty, Rounded.Value, Exact);
}

/// A global that holds an earlier reading of the steady clock. It counts as
/// constant, so that no call or loop forgets it: any earlier reading will do.
Term earlierReading(Model &M) {
  constexpr llvm::StringLiteral Name = "the steady clock";
  for (const Field &Each : M.Unit.fields())
    if (!Each.Owner && Each.Name == Name)
      return M.Terms.global(Each);
  Field &Added = M.Unit.addField(nullptr, Name.str(), sizeType(M.Unit));
  Added.Constant = Added.Hidden = true;
  return M.Terms.global(Added);
}

void readClock(Model &M) {
  M.giveArbitrary();
  const Operand Count = ticks(M, M.result());
  if (!M.accept(isInteger(Count)))
    return;
  Term Now = M.scalar(Count);
  M.Code.assume(M.Terms.lessEqual(M.number(0), Now));
  if (!M.is("chrono::steady_clock::now"))
    return;
  Term Earlier = earlierReading(M);
  M.Code.assume(M.Terms.lessEqual(M.Code.read(sizeType(M.Unit), Earlier), Now));
  M.Code.write(sizeType(M.Unit), Earlier, Now);
}

const Entry Functions[] = {
    {"chrono::floor chrono::ceil", 1, 1, roundTime},
    {"chrono::duration_cast chrono::time_point_cast", 1, 1,
     [](Model &M) { convertInto(M, M.result(), M.Arguments[0]); }},
    {"chrono::duration::zero chrono::duration::min chrono::duration::max "
     "chrono::time_point::min chrono::time_point::max",
     0, 0, extreme},
    {"chrono::steady_clock::now chrono::system_clock::now", 0, 0, readClock},
};

} // namespace

Table timeMembers() { return Members; }
Table timeFunctions() { return Functions; }

std::pair<Operand, Operand> commonTicks(Model &M, const Operand &Left,
                                        const Operand &Right) {
  Period A = periodOf(M, Left), B = periodOf(M, Right);
  Period Common{gcd(A.Numerator, B.Numerator),
                lcm(A.Denominator, B.Denominator)};
  const Type *Ty = commonType(M, ticks(M, Left).Ty, ticks(M, Right).Ty);
  Operand Mine = rescaled(M, Left, Common, Ty);
  return {Mine, rescaled(M, Right, Common, Ty)};
}

} // namespace invar::library
