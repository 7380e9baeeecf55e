// Instances of First, and corrections of hard operations.

#include "Lemmas.h"

#include "Values.h"

namespace invar::solver {

/// Stops instances that only bring in terms for further instances.
constexpr unsigned MaxGeneration = 4, MaxGenerationOfGuesses = 1;

Relevant Lemmas::relevantTo(llvm::ArrayRef<Term> Roots, Evaluator &Values) {
  Slice Part(Values);
  for (Term Root : Roots)
    Part.add(Root);
  Relevant Result;
  for (std::size_t Next = 0; Next < Part.nodes().size(); ++Next) {
    Term Node = Part.nodes()[Next];
    if (Node->is(Op::Apply))
      Result.Applications[Node->Sym].push_back(Node);
    else if (Node->isBinder())
      (Node->is(Op::First) ? Result.Firsts : Result.Sums).push_back(Node);
    else if (isHardOperation(Node))
      Result.Operations.push_back(Node);
    auto Found = About.find(Node);
    if (Found == About.end())
      continue;
    for (const Lemma &Known : Found->second) {
      bool Applies = !Values.isFalse(Known.Guard);
      // The false guard of a sum holds a search whose witness is of use.
      if (Applies || Node->is(Op::Sum))
        Part.add(Known.Guard);
      if (Applies)
        Part.add(Known.Consequence);
    }
  }
  for (Term Node : Part.nodes())
    Generations.try_emplace(Node, 0);
  return Result;
}

bool Lemmas::add(Term Owner, Term Guard, Term Consequence,
                 unsigned Generation) {
  Term Formula = Terms.implies(Guard, Consequence);
  if (Formula->isTrue() || !Attached.insert({Owner, Formula}).second)
    return false;
  About[Owner].push_back({Guard, Consequence});
  if (Stated.insert(Formula).second)
    Formulas.push_back(Formula);
  walk({Guard, Consequence}, [&](Term Node) {
    return Generations.try_emplace(Node, Generation).second &&
           !Node->isBinder();
  });
  return true;
}

bool Lemmas::addWitness(Term First, Evaluator &Values) {
  Term Found = Terms.less(First, First->operand(1));
  return !Values.isFalse(Found) && Tried.insert({First, First}).second &&
         add(First, Found, Terms.instantiate(First, First),
             generationOf(First));
}

bool Lemmas::addInstance(Term First, Term Index, unsigned Generation) {
  return Tried.insert({First, Index}).second &&
         add(First, Terms.between(First->operand(0), Index, First),
             Terms.negation(Terms.instantiate(First, Index)), Generation);
}

bool Lemmas::tryInstance(Term First, Term Index, Term Cause,
                         Evaluator &Values) {
  unsigned Generation = 1 + std::max(generationOf(First), generationOf(Cause));
  return Index != First && Generation <= MaxGeneration &&
         !Tried.contains({First, Index}) &&
         !Values.isFalse(Terms.between(First->operand(0), Index, First)) &&
         addInstance(First, Index, Generation);
}

const std::vector<Term> &Lemmas::triggersOf(Term Body) {
  auto [Entry, New] = Triggers.try_emplace(Body);
  if (New)
    for (Term Part : Bodies.varyingParts(Body))
      if (Part->is(Op::Equal) ||
          (Part->is(Op::Apply) && !Part->Operands.empty()))
        Entry->second.push_back(Part);
  return Entry->second;
}

std::vector<std::pair<Term, Term>>
Lemmas::matches(Term Body, const Relevant &Part, Evaluator &Values) {
  std::vector<std::pair<Term, Term>> Found;
  for (Term Trigger : triggersOf(Body)) {
    if (Trigger->is(Op::Equal)) {
      if (Term Index =
              Bodies.onlySolution(Trigger->operand(0), Trigger->operand(1)))
        Found.emplace_back(Index, Index);
      continue;
    }
    auto Grounds = Part.Applications.find(Trigger->Sym);
    if (Grounds == Part.Applications.end())
      continue;
    for (Term Ground : Grounds->second)
      for (Term Index : Bodies.match(Trigger, Ground, Values))
        Found.emplace_back(Index, Ground);
  }
  return Found;
}

bool Lemmas::instantiateByMatching(Term First, const Relevant &Part,
                                   Evaluator &Values) {
  if (Values.isFalse(Terms.less(First->operand(0), First)))
    return false;
  bool Progress = false;
  for (auto [Index, Cause] : matches(Bodies.bodyOf(First), Part, Values))
    Progress |= tryInstance(First, Index, Cause, Values);
  return Progress;
}

/// For bodies that matching cannot reach: the ends of the range, and the
/// witnesses of other searches.
bool Lemmas::instantiateByGuessing(Term First, const Relevant &Part,
                                   Evaluator &Values) {
  if (generationOf(First) >= MaxGenerationOfGuesses)
    return false;
  bool Progress = tryInstance(First, First->operand(0), First, Values);
  Progress |=
      tryInstance(First, Terms.plus(First->operand(1), -1), First, Values);
  for (Term Other : Part.Firsts)
    if (generationOf(Other) <= MaxGenerationOfGuesses &&
        Values.isTrue(Terms.less(Other, Other->operand(1))))
      Progress |= tryInstance(First, Other, Other, Values);
  return Progress;
}

bool Lemmas::instantiate(const Relevant &Part, Evaluator &Values) {
  bool Progress = false;
  for (Term First : Part.Firsts) {
    Progress |= addWitness(First, Values);
    Progress |= instantiateByMatching(First, Part, Values);
  }
  bool NewSums = false;
  for (Term Sum : Part.Sums)
    NewSums |= defineSum(Sum);
  if (NewSums || relateSums(Part, Values, /*Searching=*/false) || Progress)
    return true;

  Progress = relateSums(Part, Values, /*Searching=*/true);
  for (Term First : Part.Firsts)
    Progress |= instantiateByGuessing(First, Part, Values);
  return Progress;
}

bool Lemmas::expand(Term Binder, unsigned Length) {
  Term Low = Binder->operand(0), High = Binder->operand(1);
  if (Binder->is(Op::First)) {
    bool Progress = add(Binder, Terms.less(Binder, High),
                        Terms.instantiate(Binder, Binder), MaxGeneration);
    for (unsigned Step = 0; Step < Length; ++Step)
      Progress |= addInstance(Binder, Terms.plus(Low, Step), MaxGeneration);
    return Progress;
  }
  std::vector<Term> Addends{Terms.integer(0)};
  for (unsigned Step = 0; Step < Length; ++Step) {
    Term Index = Terms.plus(Low, Step);
    Addends.push_back(Terms.ite(Terms.less(Index, High),
                                Terms.instantiate(Binder, Index),
                                Terms.integer(0)));
  }
  return add(Binder, Terms.lessEqual(High, Terms.plus(Low, Length)),
             Terms.equal(Binder, Terms.add(Addends)), MaxGeneration);
}

/// The plane that touches A * B where they have their present values, and the
/// side of it that the product is on.
static Term tangent(TermPool &Terms, Term Product, Term AtA, Term AtB) {
  Term A = Product->operand(0), B = Product->operand(1);
  Term Plane = Terms.sub(Terms.add(Terms.mul(AtB, A), Terms.mul(AtA, B)),
                         Terms.mul(AtA, AtB));
  auto Side = [&](bool LargeA, bool LargeB) {
    Term Quadrant =
        Terms.both(LargeA ? Terms.lessEqual(AtA, A) : Terms.lessEqual(A, AtA),
                   LargeB ? Terms.lessEqual(AtB, B) : Terms.lessEqual(B, AtB));
    return Terms.implies(Quadrant, LargeA == LargeB
                                       ? Terms.lessEqual(Plane, Product)
                                       : Terms.lessEqual(Product, Plane));
  };
  return Terms.all({Side(false, false), Side(false, true), Side(true, false),
                    Side(true, true)});
}

bool Lemmas::relatePopCounts(const Relevant &Part) {
  auto Counts = llvm::make_filter_range(
      Part.Operations, [](Term Node) { return Node->is(Op::PopCount); });
  bool Progress = false;
  for (Term More : Counts)
    for (Term Fewer : Counts) {
      Term A = More->operand(0), B = Fewer->operand(0), Zero = Terms.integer(0);
      Term Changed = Terms.bitwise(Op::BitXor, A, B);
      Term Others = Terms.bitwise(Op::BitAnd, Changed, Terms.plus(Changed, -1));
      Term Guard =
          Terms.all({Terms.lessEqual(Zero, B), Terms.equal(Others, Zero),
                     Terms.differ(Terms.bitwise(Op::BitAnd, A, Changed), Zero),
                     Terms.lessEqual(Zero, A)});
      Progress |= add(More, Guard, Terms.equal(More, Terms.plus(Fewer, 1)), 0);
    }
  return Progress;
}

bool Lemmas::correct(Term Operation, Evaluator &Values) {
  llvm::SmallVector<Term, 2> Operands, Same;
  for (Term Operand : Operation->Operands) {
    Term Value = Values.value(Operand);
    if (!Value)
      return false;
    Operands.push_back(Value);
    Same.push_back(Terms.equal(Operand, Value));
  }
  Term Right = compute(Terms, Operation, Operands);
  if (!Right)
    return false;
  if (Operation->is(Op::Mul))
    return add(Operation, Terms.boolean(true),
               tangent(Terms, Operation, Operands[0], Operands[1]), 0);
  if (Operation->is(Op::Div) || Operation->is(Op::Mod)) {
    Term ByConstant =
        Terms.rebuild(Operation, {Operation->operand(0), Operands[1]});
    return add(Operation, Same[1], Terms.equal(Operation, ByConstant), 0);
  }
  return add(Operation, Terms.all(Same), Terms.equal(Operation, Right), 0);
}

} // namespace invar::solver
