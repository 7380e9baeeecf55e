// Records what the prover assumes, so that it can be looked up and taken back.

#include "Prover.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace invar::solver {

namespace {
/// Keeps the recursion inside the stack.
constexpr unsigned MaxDepth = 2000;
constexpr std::uint64_t StepsForFact = 2000;
/// A wider or deeper disjunction is seldom of use, and costly to record.
constexpr unsigned MostOperands = 4, MostGuards = 3;
/// A relation of more unknowns is found only through its latest.
constexpr unsigned MostIndexed = 4;
} // namespace

bool Prover::spend(std::size_t Count) {
  Steps += Count;
  return Steps <= Deadline && Depth < MaxDepth;
}

Prover::Dossier &Prover::about(unsigned Number) {
  while (Dossiers.size() <= Number)
    Dossiers.push_back({Forms[Dossiers.size()].Values});
  return Dossiers[Number];
}

void Prover::assume(Term Fact) {
  for (Term Part : conjuncts(Fact)) {
    Deadline = Steps + StepsForFact;
    assume(Part, true);
  }
  Undo.clear();
}

bool Prover::supposing(Term Formula, bool Truth,
                       llvm::function_ref<bool()> Then) {
  const llvm::SaveAndRestore Nested(Depth, Depth + 1);
  const llvm::SaveAndRestore Before(Contradictory);
  const std::size_t Changes = Undo.size();
  assume(Formula, Truth);
  const bool Result = Contradictory || Then();
  for (; Undo.size() > Changes; Undo.pop_back())
    Undo.back()();
  return Result;
}

bool Prover::isKnown(Term Formula, bool Truth, unsigned Levels) {
  stripNegation(Formula, Truth);
  if (auto Found = Truths.find(Formula); Found != Truths.end())
    return Found->second == Truth;
  if (Formula->isConstant())
    return Formula->isTrue() == Truth;
  if (Levels == 0)
    return false;
  auto Known = [&](Term Operand) {
    return spend() && isKnown(Operand, Truth, Levels - 1);
  };
  // Paths differ in their latest conditions.
  if (needsAll(Formula, Truth))
    return llvm::all_of(llvm::reverse(Formula->Operands), Known);
  return needsOne(Formula, Truth) && llvm::any_of(Formula->Operands, Known);
}

bool Prover::holds(const Guard *If) {
  for (; If; If = If->Outer)
    for (Term Operand : If->Junction->Operands)
      if (Operand != If->Except &&
          !(spend() && isKnown(Operand, If->Junction->is(Op::And))))
        return false;
  return true;
}

void Prover::assume(Term Formula, bool Truth) {
  stripNegation(Formula, Truth);
  if (Formula->isConstant()) {
    Contradictory |= Formula->isTrue() != Truth;
    return;
  }
  if (Contradictory || !spend())
    return;
  if (const auto [Entry, New] = Truths.try_emplace(Formula, Truth); !New) {
    Contradictory = Entry->second != Truth;
    return;
  }
  Undo.emplace_back([this, Formula] { Truths.erase(Formula); });

  const llvm::SaveAndRestore Nested(Depth, Depth + 1);
  assumeOfFloats(Formula, Truth);
  if (needsAll(Formula, Truth))
    for (Term Operand : Formula->Operands)
      assume(Operand, Truth);
  else if (needsOne(Formula, Truth))
    assumeSomeOperand(Formula, Truth);
  else if (comparesIntegers(Formula) && Formula->is(Op::Equal) && !Truth)
    assumeDifferent(Forms.gapOf(Formula));
  else
    noteComparison(Formula, Truth, nullptr);
}

void Prover::assumeSomeOperand(Term Junction, bool Truth) {
  Term Possible = nullptr;
  for (Term Operand : Junction->Operands) {
    if (spend() && isKnown(Operand, !Truth, /*Levels=*/1))
      continue;
    if (Possible)
      return noteOperands(Junction, Truth, nullptr);
    Possible = Operand;
  }
  if (Possible)
    assume(Possible, Truth);
  else
    Contradictory = true;
}

/// What is neither negative nor zero is positive.
void Prover::assumeDifferent(const Linear &Gap) {
  for (const int Sign : {1, -1}) {
    const Linear Signed = Gap.times(Integer(Sign));
    if (naturalByRelations(Signed, Gap.Parts.size() > 1 ? 1 : 0))
      return note({&Gap, Sign, 1, nullptr});
  }
}

void Prover::noteOperands(Term Junction, bool Truth, const Guard *Outer) {
  unsigned Count = 0;
  for (const Guard *Each = Outer; Each; Each = Each->Outer)
    ++Count;
  if (Junction->Operands.size() > MostOperands || Count == MostGuards)
    return;
  // The latest operand is the likeliest to be the conclusion.
  for (Term Operand : llvm::reverse(Junction->Operands))
    note(Operand, Truth, &Guards.emplace_back(Junction, Operand, Outer));
}

void Prover::note(Term Formula, bool Truth, const Guard *If) {
  if (!spend())
    return;
  stripNegation(Formula, Truth);
  Guarded[Formula].emplace_back(Truth, If);
  Undo.emplace_back([this, Formula] { Guarded[Formula].pop_back(); });
  if (needsAll(Formula, Truth))
    for (Term Operand : Formula->Operands)
      note(Operand, Truth, If);
  else if (needsOne(Formula, Truth))
    noteOperands(Formula, Truth, If);
  else
    noteComparison(Formula, Truth, If);
}

void Prover::noteComparison(Term Formula, bool Truth, const Guard *If) {
  if (!comparesIntegers(Formula))
    return;
  const Linear *Gap = &Forms.gapOf(Formula);
  if (Formula->is(Op::Less))
    return note({Gap, Truth ? 1 : -1, Truth ? 1 : 0, If});
  if (Truth)
    for (const int Sign : {1, -1})
      note({Gap, Sign, 0, If});
}

void Prover::note(const Inequality &Known) {
  const llvm::ArrayRef Parts = Known.Gap->Parts;
  if (Parts.size() == 1 && !Known.If)
    return narrow(Known);
  for (const auto &[Number, Factor] :
       Parts.size() > MostIndexed ? Parts.take_back() : Parts) {
    std::vector<Inequality> &List =
        Parts.size() == 1 ? about(Number).Bounds : about(Number).Relations;
    List.push_back(Known);
    Undo.emplace_back([&List] { List.pop_back(); });
  }
}

/// For an inequality of one unknown, the lower bound that it gives the unknown
/// if that has a positive factor in it, and else gives the unknown's negation.
Integer Prover::boundFrom(const Inequality &Known) {
  return ceilDiv(Known.Least - Known.Sign * Known.Gap->Offset,
                 abs(Known.Gap->Parts.front().second));
}

void Prover::narrow(const Inequality &Known) {
  const auto &[Number, Factor] = Known.Gap->Parts.front();
  const bool Lower = (Factor > 0) == (Known.Sign > 0);
  const Integer Limit = Lower ? boundFrom(Known) : -boundFrom(Known);
  Range &Values = about(Number).Values;
  Bound &End = Lower ? Values.Low : Values.High;
  if (End && (Lower ? Limit <= *End : Limit >= *End))
    return;
  Undo.emplace_back([&End, Old = End] { End = Old; });
  End = Limit;
  Contradictory |= Values.Low && Values.High && *Values.Low > *Values.High;
}

} // namespace invar::solver
