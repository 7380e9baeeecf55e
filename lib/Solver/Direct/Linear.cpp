// Integer terms as sums of unknowns with constant factors.

#include "Linear.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace invar::solver {

/// Keeps the recursion inside the stack. A deeper term is one unknown.
constexpr unsigned MaxDepth = 1000;

Integer Linear::factorOf(unsigned Number) const {
  const auto *Found = llvm::partition_point(
      Parts, [&](const Part &Each) { return Each.first < Number; });
  return Found != Parts.end() && Found->first == Number ? Found->second
                                                        : Integer(0);
}

void Linear::add(const Integer &Factor, const Linear &Other) {
  if (Factor == 0)
    return;
  Offset += Factor * Other.Offset;
  llvm::SmallVector<Part, 2> Merged;
  Merged.reserve(Parts.size() + Other.Parts.size());
  const auto *Own = Parts.begin();
  for (const auto &[Number, Times] : Other.Parts) {
    for (; Own != Parts.end() && Own->first < Number; ++Own)
      Merged.push_back(*Own);
    Integer Total = Factor * Times;
    if (Own != Parts.end() && Own->first == Number)
      Total += (Own++)->second;
    if (Total != 0)
      Merged.emplace_back(Number, Total);
  }
  Merged.append(Own, std::as_const(Parts).end());
  Parts = std::move(Merged);
}

Linear Linear::times(const Integer &Factor) const {
  Linear Product;
  Product.add(Factor, *this);
  return Product;
}

void Linear::replace(unsigned Number, const Linear &Value) {
  const Integer Factor = factorOf(Number);
  llvm::erase_if(Parts, [&](const Part &Each) { return Each.first == Number; });
  add(Factor, Value);
}

const Linear &LinearForms::of(Term Value) {
  if (auto Found = Forms.find(Value); Found != Forms.end())
    return Found->second;
  const llvm::SaveAndRestore Nested(Depth, Depth + 1);
  return Forms.emplace(Value, derive(Value)).first->second;
}

const Linear &LinearForms::gapOf(Term Comparison) {
  if (auto Found = Forms.find(Comparison); Found != Forms.end())
    return Found->second;
  Linear Gap = of(Comparison->operand(1));
  Gap.add(Integer(-1), of(Comparison->operand(0)));
  return Forms.emplace(Comparison, std::move(Gap)).first->second;
}

Linear LinearForms::derive(Term Value) {
  if (Value->isConstant())
    return {Value->Value};
  if (Depth < MaxDepth) {
    if (Value->is(Op::Add))
      return deriveSum(Value);
    if (Value->is(Op::Ite))
      return deriveChoice(Value);
    if (Value->is(Op::Mul) && Value->operand(0)->isConstant())
      return of(Value->operand(1)).times(Value->operand(0)->Value);
  }
  Unknowns.push_back({.Source = Value, .Values = Value->Values});
  return {Integer(0), {{Unknowns.size() - 1, Integer(1)}}};
}

Linear LinearForms::deriveSum(Term Value) {
  Linear Sum;
  llvm::SmallVector<Linear::Part> All;
  for (Term Operand : Value->Operands) {
    const Linear &Summand = of(Operand);
    Sum.Offset += Summand.Offset;
    llvm::append_range(All, Summand.Parts);
  }
  if (!llvm::is_sorted(All, llvm::less_first()))
    llvm::sort(All, llvm::less_first());
  for (const auto &[Number, Factor] : All)
    if (Sum.Parts.empty() || Sum.Parts.back().first != Number)
      Sum.Parts.emplace_back(Number, Factor);
    else if ((Sum.Parts.back().second += Factor) == 0)
      Sum.Parts.pop_back();
  return Sum;
}

/// Divides both sums by the greatest factor that they share, and returns it.
/// Its sign makes their first number positive. It is 0 if both are.
static Integer extractFactor(Linear &A, Linear &B) {
  llvm::SmallVector<Integer *> Numbers;
  for (Linear *Sum : {&A, &B}) {
    for (Linear::Part &Each : Sum->Parts)
      Numbers.push_back(&Each.second);
    if (Sum->Offset != 0)
      Numbers.push_back(&Sum->Offset);
  }
  if (Numbers.empty())
    return Integer(0);
  Integer Factor = abs(*Numbers.front());
  for (const Integer *Each : Numbers)
    if (Factor != 1)
      Factor = gcd(Factor, abs(*Each));
  if (*Numbers.front() < 0)
    Factor = -Factor;
  if (Factor != 1)
    for (Integer *Each : Numbers)
      *Each /= Factor;
  return Factor;
}

Linear LinearForms::deriveChoice(Term Value) {
  Linear Then = of(Value->operand(1)), Else = of(Value->operand(2));
  Linear Common{Else.Offset};
  std::ranges::set_intersection(Then.Parts, Else.Parts,
                                std::back_inserter(Common.Parts));
  Then.add(Integer(-1), Common);
  Else.add(Integer(-1), Common);
  const Integer Factor = extractFactor(Then, Else);
  if (Factor == 0)
    return Common;

  Term Condition = Value->operand(0);
  const auto [Entry, New] = Choices.try_emplace(
      {Condition->Id, std::move(Then), std::move(Else)}, Unknowns.size());
  if (New) {
    const auto &[Id, First, Second] = Entry->first;
    const Range A = rangeOf(First), B = rangeOf(Second);
    Range Either;
    if (A.Low && B.Low)
      Either.Low = std::min(*A.Low, *B.Low);
    if (A.High && B.High)
      Either.High = std::max(*A.High, *B.High);
    Unknowns.push_back({Condition, &First, &Second, Either});
  }
  Common.add(Factor, {Integer(0), {{Entry->second, Integer(1)}}});
  return Common;
}

Range LinearForms::rangeOf(const Linear &Sum) const {
  Range Total{Sum.Offset, Sum.Offset};
  for (const auto &[Number, Factor] : Sum.Parts) {
    auto Extend = [&](std::optional<Integer> &End,
                      const std::optional<Integer> &By) {
      if (End && By)
        *End += Factor * *By;
      else
        End.reset();
    };
    const Range &Values = Unknowns[Number].Values;
    Extend(Total.Low, Factor > 0 ? Values.Low : Values.High);
    Extend(Total.High, Factor > 0 ? Values.High : Values.Low);
  }
  return Total;
}

} // namespace invar::solver
