// What makes one model better to read, or easier to confirm, than another.

#include "Preferences.h"

#include "Lemmas/Values.h"

#include <cmath>

namespace invar::solver {

bool Preferences::add(std::vector<Term> Choices) {
  llvm::erase_if(Choices, [](Term Choice) { return Choice->isFalse(); });
  if (Choices.empty() || Choices.front()->isTrue())
    return false;
  Term Best = Choices.front();
  return Wishes.insert({Best, {std::move(Choices)}}).second;
}

std::vector<Term> Preferences::current() const {
  std::vector<Term> Result;
  for (const auto &[Subject, Wanted] : Wishes)
    if (Wanted.Level < Wanted.Choices.size())
      Result.push_back(Wanted.Choices[Wanted.Level]);
  return Result;
}

bool Preferences::relax(llvm::ArrayRef<Term> Core) {
  // The one that has given way least, and the latest of those.
  Wish *Chosen = nullptr;
  for (auto &[Subject, Wanted] : Wishes)
    if (Wanted.Level < Wanted.Choices.size() &&
        llvm::is_contained(Core, Wanted.Choices[Wanted.Level]) &&
        (!Chosen || Wanted.Level <= Chosen->Level))
      Chosen = &Wanted;
  if (Chosen)
    ++Chosen->Level;
  return Chosen;
}

namespace {

constexpr std::size_t MaxValues = 40, MaxPointers = 8;

std::vector<Term> smallIntegers(TermPool &Terms, Term Value) {
  std::vector<Term> Choices;
  auto Within = [&](std::int64_t Low, std::int64_t High) {
    return Terms.inRange(Value, {Integer(Low), Integer(High)});
  };
  for (auto [Low, High] : {std::pair(0, 0),
                           {0, 1},
                           {-1, 1},
                           {-1, 2},
                           {-2, 4},
                           {-10, 10},
                           {-32, 32},
                           {-128, 128},
                           {-1024, 1024},
                           {-65536, 65536}})
    Choices.push_back(Within(Low, High));
  // A value that must be large is easiest to read at the end of its type.
  std::vector<Term> Ends{Choices.back()};
  for (const auto &End : {Value->Values.High, Value->Values.Low})
    if (End) {
      Ends.push_back(Terms.equal(Value, Terms.integer(*End)));
      Choices.push_back(Terms.any(Ends));
    }
  return Choices;
}

std::vector<Term> plainFloats(TermPool &Terms, Term Value) {
  std::vector<Term> Choices, Allowed;
  for (double Plain : {0.0, 1.0, -1.0, 2.0, 0.5, 10.0, 100.0}) {
    Allowed.push_back(Terms.equal(Value, Terms.floating(Plain, Value->Result)));
    Choices.push_back(Terms.any(Allowed));
  }
  return Choices;
}

/// Null, or an object that is no part of another and no local of the routine.
Term standsAlone(TermPool &Terms, Term Pointer) {
  constexpr std::int64_t BeyondAllocations = -1000000;
  return Terms.either(
      Terms.equal(Pointer, Terms.null()),
      Terms.all(
          {Terms.equal(Terms.parent(Pointer), Terms.top()),
           Terms.less(Terms.tag(Pointer), Terms.integer(BeyondAllocations)),
           Terms.equal(Terms.index(Pointer), Terms.integer(0))}));
}

} // namespace

bool wishForSmallValues(TermPool &Terms, llvm::ArrayRef<Term> Nodes,
                        Preferences &Wishes) {
  std::vector<Term> Inputs, Pointers;
  for (bool Initial : {true, false})
    for (Term Node : Nodes)
      if (Node->is(Op::Apply) && !Node->isBool() &&
          Node->Sym->Initial == Initial)
        Inputs.push_back(Node);
  bool New = false;
  for (Term Input : llvm::ArrayRef(Inputs).take_front(MaxValues)) {
    if (Input->Result == Sort::Int) {
      New |= Wishes.add(smallIntegers(Terms, Input));
    } else if (isFloat(Input->Result)) {
      New |= Wishes.add(plainFloats(Terms, Input));
    } else {
      New |= Wishes.add({standsAlone(Terms, Input)});
      Pointers.push_back(Input);
    }
  }
  Pointers.resize(std::min(Pointers.size(), MaxPointers));
  for (auto [Position, A] : llvm::enumerate(Pointers))
    for (Term B : llvm::ArrayRef(Pointers).take_front(Position)) {
      Term Distinct =
          Terms.either(Terms.differ(A, B), Terms.equal(A, Terms.null()));
      New |= Wishes.add({Distinct});
    }
  return New;
}

bool wishForBoundaries(TermPool &Terms, llvm::ArrayRef<Term> Roots,
                       Preferences &Wishes) {
  llvm::MapVector<Term, std::vector<Term>> Choices;
  walk(Roots, [&](Term Node) {
    if (!Node->is(Op::FloatLess))
      return true;
    const bool Below = Node->operand(1)->isConstant();
    Term Input = Node->operand(!Below), Limit = Node->operand(Below);
    if (!Input->is(Op::Apply) || !Limit->isConstant())
      return true;
    const double At = toDouble(Limit), Side = Below ? -HUGE_VAL : HUGE_VAL;
    for (const double Value : {Input->Result == Sort::Float32
                                   ? std::nextafter(float(At), float(Side))
                                   : std::nextafter(At, Side),
                               At})
      Choices[Input].push_back(
          Terms.equal(Input, floatValue(Terms, Value, Input->Result)));
    return true;
  });
  bool New = false;
  for (auto &[Input, Each] : Choices)
    New |= Wishes.add(std::move(Each));
  return New;
}

} // namespace invar::solver
