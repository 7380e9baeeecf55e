// Lemmas about sums. A sum is first taken apart at the conditions in its body.
// What is left is a difference of prefix sums, shifted so that bodies which
// read the same elements share one prefix function.

#include "Lemmas.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SmallVectorExtras.h"

#include <map>

namespace invar::solver {

/// Searches and steps bring in new elements, which would ask for more of both.
constexpr unsigned MaxGenerationOfSteps = 3, MaxGenerationOfSearches = 1;

/// The sum, with Condition gone from its body; null if it cannot be.
Term Lemmas::splitSum(Term Low, Term High, Term Body, Term Condition) {
  auto Given = [&](bool Value) {
    return Terms.substitute(Body, {{Condition, Terms.boolean(Value)}});
  };
  auto Sum = [&](Term From, Term To, Term Addend) {
    return Terms.sum(Bodies.variable(), From, To, Addend);
  };
  if (Bodies.isGround(Condition))
    return Terms.ite(Condition, Sum(Low, High, Given(true)),
                     Sum(Low, High, Given(false)));

  if (Condition->is(Op::Equal)) {
    Term Index =
        Bodies.onlySolution(Condition->operand(0), Condition->operand(1));
    if (!Index)
      return nullptr;
    Term Usual = Given(false);
    Term Excess = Terms.sub(Bodies.at(Body, Index), Bodies.at(Usual, Index));
    return Terms.add(
        Sum(Low, High, Usual),
        Terms.ite(Terms.between(Low, Index, High), Excess, Terms.integer(0)));
  }

  if (!Condition->is(Op::Less))
    return nullptr;
  auto Line =
      Bodies.asLine(Terms.sub(Condition->operand(0), Condition->operand(1)));
  if (!Line)
    return nullptr;
  bool TrueFirst = Line->Slope > 0;
  Term Turn =
      TrueFirst ? Terms.minus(Line->Offset) : Terms.plus(Line->Offset, 1);
  Term Before = Given(TrueFirst), After = Given(!TrueFirst);
  return Terms.ite(
      Terms.lessEqual(Turn, Low), Sum(Low, High, After),
      Terms.ite(Terms.lessEqual(High, Turn), Sum(Low, High, Before),
                Terms.add(Sum(Low, Turn, Before), Sum(Turn, High, After))));
}

/// The sum in terms of sums with simpler bodies; null if there are none.
Term Lemmas::simplerSum(Term Low, Term High, Term Body) {
  if (!Bodies.varies(Body))
    return Terms.ite(Terms.less(Low, High),
                     Terms.mul(Terms.sub(High, Low), Body), Terms.integer(0));

  std::vector<Term> Parts = Bodies.varyingParts(Body);
  for (Term Part : Parts)
    for (Term Operand : Part->Operands)
      if (Operand->isBool() && !Operand->isConstant() && !Operand->FreeBound)
        if (Term Split = splitSum(Low, High, Body, Operand))
          return Split;

  auto Sum = [&](Term Addend) {
    return Terms.sum(Bodies.variable(), Low, High, Addend);
  };
  if (Body->is(Op::Add))
    return Terms.add(llvm::map_to_vector(Body->Operands, Sum));
  if (Body->is(Op::Mul))
    for (unsigned Side : {0, 1})
      if (!Bodies.varies(Body->operand(Side)))
        return Terms.mul(Body->operand(Side), Sum(Body->operand(1 - Side)));
  return nullptr;
}

/// A write through a key or a pointer changes one element, if only one has it.
void Lemmas::addSingleException(Term Sum) {
  Term Low = Sum->operand(0), High = Sum->operand(1);
  Term Body = Bodies.bodyOf(Sum), Variable = Bodies.variable();
  for (Term Part : Bodies.varyingParts(Body)) {
    if (!Part->is(Op::Equal) || Part->FreeBound)
      continue;
    Term Usual = Terms.substitute(Body, {{Part, Terms.boolean(false)}});
    if (!Bodies.varies(Usual))
      continue;
    Term Hit = Terms.first(Variable, Low, High, Part);
    Term Next = Terms.first(Variable, Terms.plus(Hit, 1), High, Part);
    Term Excess =
        Terms.ite(Terms.less(Hit, High),
                  Terms.sub(Bodies.at(Body, Hit), Bodies.at(Usual, Hit)),
                  Terms.integer(0));
    Term Total = Terms.add(Terms.sum(Variable, Low, High, Usual), Excess);
    add(Sum, Terms.equal(Next, High), Terms.equal(Sum, Total),
        generationOf(Sum));
    return;
  }
}

Term Lemmas::prefix(Term Body, Term Index) {
  const Symbol *&Prefix = Prefixes[Body];
  if (!Prefix)
    Prefix = Terms.declare({.Name = "prefix"});
  return Terms.apply(Prefix, Index);
}

Lemmas::Span Lemmas::spanOf(Term Sum) {
  Term Body = Bodies.bodyOf(Sum), Shift = Terms.integer(0);
  Term Last = nullptr;
  for (Term Part : Bodies.varyingParts(Body)) {
    const auto Line =
        Part->is(Op::At) ? Bodies.asLine(Part->operand(2)) : std::nullopt;
    if (Line && Line->Slope > 0) {
      Shift = Line->Offset;
      Last = nullptr;
      break;
    }
    if (Line && Line->Slope < 0)
      Last = Line->Offset;
  }
  // A sum that runs back from the last element is turned round.
  if (Last)
    return {Sum, Bodies.at(Body, Terms.sub(Last, Bodies.variable())),
            Terms.plus(Terms.sub(Last, Sum->operand(1)), 1),
            Terms.plus(Terms.sub(Last, Sum->operand(0)), 1)};
  return {Sum, Bodies.at(Body, Terms.sub(Bodies.variable(), Shift)),
          Terms.add(Sum->operand(0), Shift), Terms.add(Sum->operand(1), Shift)};
}

bool Lemmas::defineSum(Term Sum) {
  if (!DefinedSums.insert(Sum).second)
    return false;
  Term Low = Sum->operand(0), High = Sum->operand(1);
  if (Term Simpler = simplerSum(Low, High, Bodies.bodyOf(Sum))) {
    add(Sum, Terms.boolean(true), Terms.equal(Sum, Simpler), generationOf(Sum));
    return true;
  }
  Span Whole = Spans[Sum] = spanOf(Sum);
  Term Difference =
      Terms.sub(prefix(Whole.Body, Whole.High), prefix(Whole.Body, Whole.Low));
  add(Sum, Terms.lessEqual(Low, High), Terms.equal(Sum, Difference),
      generationOf(Sum));
  addSingleException(Sum);
  return true;
}

bool Lemmas::addStep(const Span &Whole, Term Index, unsigned Generation) {
  return add(Whole.Sum, Terms.boolean(true),
             Terms.equal(prefix(Whole.Body, Terms.plus(Index, 1)),
                         Terms.add(prefix(Whole.Body, Index),
                                   Bodies.at(Whole.Body, Index))),
             Generation);
}

/// Bounds the sum from From to To by its length times a bound on the body,
/// where the model breaks that. The bound comes from the body's interval or,
/// when Searching, from a search for an element that is beyond it.
bool Lemmas::boundStretch(const Span &Whole, Term From, Term To,
                          Evaluator &Values, bool Searching) {
  Term Total = Terms.sub(prefix(Whole.Body, To), prefix(Whole.Body, From));
  unsigned Generation = std::max(generationOf(From), generationOf(To));
  auto Bound = [&](const Integer &Limit, bool Lower) {
    auto Within = [&](Term Value, Term Edge) {
      return Lower ? Terms.lessEqual(Edge, Value)
                   : Terms.lessEqual(Value, Edge);
    };
    Term Edge = Terms.integer(Limit);
    Term Claim = Within(Total, Terms.mul(Edge, Terms.sub(To, From)));
    if (!Values.isFalse(Claim))
      return false;
    Term Guard = Terms.lessEqual(From, To);
    if (Searching)
      Guard = Terms.both(Guard, Terms.forall(Bodies.variable(), From, To,
                                             Within(Whole.Body, Edge)));
    return add(Whole.Sum, Guard, Claim, Generation + Searching);
  };

  const Range &Interval = Whole.Body->Values;
  if (!Searching)
    return (Interval.Low && Bound(*Interval.Low, true)) ||
           (Interval.High && Bound(*Interval.High, false));
  if (Generation > MaxGenerationOfSearches)
    return false;
  return Bound(Integer(0), true) || Bound(Integer(1), true) ||
         Bound(Integer(0), false);
}

bool Lemmas::relateFamily(llvm::ArrayRef<Span> Family, const Relevant &Part,
                          Evaluator &Values, bool Searching) {
  const Span &Whole = Family.front();
  // The points at which the prefix sum is known, by their values.
  std::map<Integer, Term> Points;
  llvm::DenseSet<Term> Ends;
  auto AddPoint = [&](Term Point) {
    if (auto Value = Values.integer(Point))
      Points.try_emplace(*Value, Point);
  };
  for (const Span &Member : Family)
    for (Term End : {Member.Low, Member.High}) {
      AddPoint(End);
      Ends.insert(End);
    }
  if (Points.empty())
    return false;

  bool Progress = false;
  Integer Least = Points.begin()->first, Most = Points.rbegin()->first;
  for (auto [Index, Cause] : matches(Whole.Body, Part, Values)) {
    auto Value = Values.integer(Index);
    if (!Value || *Value < Least || *Value >= Most ||
        generationOf(Cause) >= MaxGenerationOfSteps)
      continue;
    Progress |= addStep(Whole, Index, generationOf(Cause) + 1);
    AddPoint(Index);
    AddPoint(Terms.plus(Index, 1));
  }
  for (auto [From, To] : llvm::zip(Points, llvm::drop_begin(Points))) {
    if (To.first == From.first + 1 && Ends.contains(From.second))
      Progress |= addStep(Whole, From.second, generationOf(Whole.Sum) + 1);
    Progress |= boundStretch(Whole, From.second, To.second, Values, Searching);
  }
  return Progress;
}

/// Two sums agree for as long as their bodies do.
bool Lemmas::compareSums(const Span &A, const Span &B, Evaluator &Values) {
  if (std::max(generationOf(A.Sum), generationOf(B.Sum)) >
      MaxGenerationOfSearches)
    return false;
  if (Values.length(B.Sum) < Values.length(A.Sum))
    return compareSums(B, A, Values);
  Term Shift = Terms.sub(B.Low, A.Low), End = Terms.add(A.High, Shift);
  Term Agree =
      Terms.equal(Terms.sub(prefix(A.Body, A.High), prefix(A.Body, A.Low)),
                  Terms.sub(prefix(B.Body, End), prefix(B.Body, B.Low)));
  Term Shifted = Bodies.at(B.Body, Terms.add(Bodies.variable(), Shift));
  Term Guard = Terms.both(Terms.lessEqual(A.Low, A.High),
                          Terms.forall(Bodies.variable(), A.Low, A.High,
                                       Terms.equal(A.Body, Shifted)));
  // A sum up to End makes that a point of B's family.
  Term Partial = Terms.sum(Bodies.variable(), B.Low, End, B.Body);
  return !Values.isTrue(Agree) &&
         add(A.Sum, Guard, Terms.both(Agree, Terms.equal(A.Sum, Partial)),
             MaxGenerationOfSearches + 1);
}

/// The sums that make up the difference between the sides of a comparison on
/// the model's path, each with its factor.
static llvm::MapVector<Term, Integer> sumsIn(Term Comparison,
                                             Evaluator &Values) {
  constexpr std::size_t MostParts = 200;
  std::vector<std::pair<Term, Integer>> Parts{
      {Comparison->operand(0), Integer(1)},
      {Comparison->operand(1), Integer(-1)}};
  llvm::MapVector<Term, Integer> Sums;
  for (std::size_t Next = 0; Next < std::min(Parts.size(), MostParts); ++Next) {
    const auto [Part, Factor] = Parts[Next];
    if (Part->is(Op::Sum))
      Sums[Part] += Factor;
    else if (Part->is(Op::Ite))
      Parts.emplace_back(Part->operand(Values.isTrue(Part->operand(0)) ? 1 : 2),
                         Factor);
    else if (Part->is(Op::Mul) && Part->operand(0)->isConstant())
      Parts.emplace_back(Part->operand(1), Factor * Part->operand(0)->Value);
    else if (Part->is(Op::Add) || Part->is(Op::WrapSigned) ||
             Part->is(Op::WrapUnsigned))
      for (Term Operand : Part->Operands)
        if (Operand->Height)
          Parts.emplace_back(Operand, Factor);
  }
  return Sums;
}

/// Sums over one range, as of the counters of one loop, add up to a total that
/// keeps the sign that their bodies add up to at every index.
bool Lemmas::combineSums(Term Comparison, Evaluator &Values) {
  struct Combination {
    std::vector<Term> Sums, Totals, Bodies;
  };
  llvm::MapVector<std::pair<Term, Term>, Combination> ByRange;
  for (const auto &[Sum, Factor] : sumsIn(Comparison, Values)) {
    if (Factor == 0 || generationOf(Sum) != 0)
      continue;
    Combination &Group = ByRange[{Sum->operand(0), Sum->operand(1)}];
    Group.Sums.push_back(Sum);
    Group.Totals.push_back(Terms.mul(Terms.integer(Factor), Sum));
    Group.Bodies.push_back(
        Terms.mul(Terms.integer(Factor), Bodies.bodyOf(Sum)));
  }
  bool Progress = false;
  Term Zero = Terms.integer(0);
  for (const auto &[Ends, Group] : ByRange) {
    if (Group.Sums.size() < 2)
      continue;
    Term Total = Terms.add(Group.Totals), Body = Terms.add(Group.Bodies);
    const std::optional<Integer> Value = Values.integer(Total);
    if (!Value || *Value == 0)
      continue;
    auto Opposite = [&](Term Number) {
      return *Value < 0 ? Terms.lessEqual(Zero, Number)
                        : Terms.lessEqual(Number, Zero);
    };
    Progress |= add(Group.Sums.front(),
                    Terms.forall(Bodies.variable(), Ends.first, Ends.second,
                                 Opposite(Body)),
                    Opposite(Total), MaxGenerationOfSearches + 1);
  }
  return Progress;
}

bool Lemmas::relateSums(const Relevant &Part, Evaluator &Values,
                        bool Searching) {
  llvm::MapVector<Term, std::vector<Span>> Families;
  std::vector<Span> Filled;
  for (Term Sum : Part.Sums) {
    auto Found = Spans.find(Sum);
    if (Found == Spans.end() ||
        Values.isTrue(Terms.less(Sum->operand(1), Sum->operand(0))))
      continue;
    Families[Found->second.Body].push_back(Found->second);
    if (Values.length(Sum) > Integer(0))
      Filled.push_back(Found->second);
  }

  bool Progress = false;
  for (const auto &[Body, Family] : Families)
    Progress |= relateFamily(Family, Part, Values, Searching);
  if (Searching)
    for (auto [Position, A] : llvm::enumerate(Filled))
      for (const Span &B : llvm::drop_begin(Filled, Position + 1))
        if (A.Body != B.Body)
          Progress |= compareSums(A, B, Values);
  return Progress;
}

} // namespace invar::solver
