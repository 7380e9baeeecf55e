// Instances of First, and corrections of hard operations.

#include "Lemmas.h"

#include "Values.h"

namespace invar::solver {

/// Stops instances that only bring in terms for further instances.
constexpr unsigned MaxGeneration = 4, MaxGenerationOfGuesses = 1;

Relevant Lemmas::relevantTo(llvm::ArrayRef<Term> Roots, Evaluator &Values,
                            unsigned Generation) {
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
    else if ((Node->is(Op::Less) || Node->is(Op::Equal)) && Node->Height &&
             Node->operand(0)->Result == Sort::Int)
      Result.Comparisons.push_back(Node);
    // Every instance brings these in, so waiting for the first wastes a round.
    if (Node->is(Op::First) && Values.isFalse(hasHit(Node)))
      for (Term Fixed : fixedPartsOf(Node)) {
        Part.add(Fixed);
        lowerGenerations(Fixed, generationOf(Node));
      }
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
    Generations.try_emplace(Node, Node->isBinder() ? 0 : Generation);
  return Result;
}

bool Lemmas::add(Term Owner, Term Guard, Term Consequence,
                 unsigned Generation) {
  Term Formula = Terms.implies(Guard, Consequence);
  if (Formula->isTrue())
    return false;
  bool Progress = Attached.insert({Owner, Formula}).second;
  if (Progress)
    About[Owner].push_back({Guard, Consequence});
  if (Stated.insert(Formula).second)
    Formulas.push_back(Formula);
  if (Owner->is(Op::Sum))
    Derived.insert(Consequence->is(Op::Not) ? Consequence->operand(0)
                                            : Consequence);
  return lowerGenerations({Guard, Consequence}, Generation) || Progress;
}

bool Lemmas::lowerGenerations(llvm::ArrayRef<Term> Roots, unsigned Generation) {
  bool Progress = false;
  walk(Roots, [&](Term Node) {
    auto [Entry, New] = Generations.try_emplace(Node, Generation);
    if (!New && Entry->second <= Generation)
      return false;
    Entry->second = Generation;
    Progress = true;
    return !Node->isBinder();
  });
  return Progress;
}

const std::vector<Term> &Lemmas::fixedPartsOf(Term First) {
  auto [Entry, New] = FixedParts.try_emplace(First);
  if (New)
    walk(First->operand(2), [&](Term Node) {
      if (Node->FreeBound)
        return true;
      if (!Node->isConstant())
        Entry->second.push_back(Node);
      return false;
    });
  return Entry->second;
}

/// An instance is worth another try if it now comes at an earlier generation.
bool Lemmas::tryAt(Term First, Term Index, unsigned Generation) {
  auto [Entry, New] = Tried.try_emplace({First, Index}, Generation);
  if (!New && Entry->second <= Generation)
    return false;
  Entry->second = Generation;
  return true;
}

bool Lemmas::addWitness(Term First, Evaluator &Values) {
  Term Found = hasHit(First);
  return !Values.isFalse(Found) && tryAt(First, First, generationOf(First)) &&
         add(First, Found, Terms.instantiate(First, First),
             generationOf(First));
}

bool Lemmas::addInstance(Term First, Term Index, unsigned Generation) {
  return tryAt(First, Index, Generation) &&
         add(First, Terms.between(First->operand(0), Index, First),
             Terms.negation(Terms.instantiate(First, Index)), Generation);
}

void Lemmas::propose(Term First, Term Index, Term Cause, Evaluator &Values) {
  unsigned Generation = 1 + std::max(generationOf(First), generationOf(Cause));
  if (Index == First || Generation > MaxGeneration)
    return;
  auto At = Values.integer(Index);
  if (!At ||
      (Values.integer(First->operand(0)) <= At && At < Values.integer(First)))
    Proposals[{Values.isTrue(hasHit(First)), Generation}].emplace_back(First,
                                                                       Index);
}

/// Adds the first rank that has something to say about this model. Of
/// indices with the same value one is enough, or none if one is in already.
bool Lemmas::adoptProposals(Evaluator &Values) {
  auto Offered = std::exchange(Proposals, {});
  llvm::DenseSet<std::pair<Term, Term>> Covered;
  for (const auto &[Order, Instances] : Offered)
    for (auto [First, Index] : Instances)
      if (Tried.lookup_or({First, Index}, ~0u) <= Order.Generation)
        Covered.insert({First, Values.value(Index)});

  for (const auto &[Order, Instances] : Offered) {
    bool Progress = false;
    for (auto [First, Index] : Instances) {
      Term Value = Values.value(Index);
      if (!Value || Covered.insert({First, Value}).second)
        Progress |= addInstance(First, Index, Order.Generation);
    }
    if (Progress)
      return true;
  }
  return false;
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

/// For bodies that matching cannot reach: the ends of the range, and the
/// witnesses of other searches.
void Lemmas::proposeGuesses(Term First, const Relevant &Part,
                            Evaluator &Values) {
  if (generationOf(First) >= MaxGenerationOfGuesses)
    return;
  propose(First, First->operand(0), First, Values);
  propose(First, Terms.plus(First->operand(1), -1), First, Values);
  for (Term Other : Part.Firsts)
    if (generationOf(Other) <= MaxGenerationOfGuesses &&
        Values.isTrue(hasHit(Other)))
      propose(First, Other, Other, Values);
}

bool Lemmas::instantiate(const Relevant &Part, Evaluator &Values) {
  bool Progress = false;
  for (Term First : Part.Firsts)
    Progress |= addWitness(First, Values);
  // Witnesses come first, since they are what a proof is about.
  if (Progress)
    return true;
  for (Term First : Part.Firsts)
    if (!Values.isFalse(Terms.less(First->operand(0), First)))
      for (auto [Index, Cause] : matches(Bodies.bodyOf(First), Part, Values))
        propose(First, Index, Cause, Values);
  Progress = adoptProposals(Values);
  bool NewSums = false;
  for (Term Comparison : Part.Comparisons)
    if (!Derived.contains(Comparison))
      Progress |= combineSums(Comparison, Values);
  for (Term Sum : Part.Sums)
    NewSums |= defineSum(Sum);
  if (NewSums || relateSums(Part, Values, /*Searching=*/false) || Progress)
    return true;

  for (Term First : Part.Firsts)
    proposeGuesses(First, Part, Values);
  Progress = adoptProposals(Values);
  return relateSums(Part, Values, /*Searching=*/true) || Progress;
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
