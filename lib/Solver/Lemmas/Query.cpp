// Decides formulas with binders and hard operations.

#include "Query.h"

#include "Values.h"

namespace invar::solver {

namespace {

constexpr unsigned MaxProofRounds = 120, MaxModelRounds = 60;
constexpr std::size_t ShallowLemmas = 60, MaxProofLemmas = 600,
                      MaxLemmas = 6000;
/// How often to try longer ranges after the shorter ones held no model.
constexpr int ShallowGrowths = 3, MaxGrowths = 6;
/// Corrections to try in one encoding before a more costly one.
constexpr unsigned ProofCorrections = 4, ModelCorrections = 20;
/// All checks for one answer may together use so many times the limit of one.
constexpr unsigned ChecksPerLimit = 3;
/// A sum comes apart one condition a round, so proofs about sums are longer.
constexpr unsigned PatienceWithSums = 6;
/// The lengths to which ranges are held in turn, in the search for a model.
constexpr unsigned Lengths[] = {1, 2, 3, 5, 8, 16, 33, 66, 130, 260, 1030};

/// In bits. Z3 does not count the work of building a multiplier.
constexpr unsigned WidestProduct = 132;

const char *const NoProofNoModel =
    "the solver found neither a proof nor a counterexample for a condition "
    "over all the elements of a range";

using Mode = Evaluator::Mode;

} // namespace

Query::Query(Workspace &Space, unsigned Effort)
    : Space(Space), Terms(Space.Terms),
      Limit(std::uint64_t{Space.Options.ResourceLimit} * Effort / 100),
      Known(Terms, Space.Bodies) {}

void Query::assume(Term Fact) {
  if (!Fact->isTrue())
    Facts.push_back(Fact);
}

void Query::assumeFacts(std::size_t Count) {
  for (; ProblemFacts < Count; ++ProblemFacts)
    if (const Fact &Given = Space.Task.Facts[ProblemFacts]; Space.grants(Given))
      assume(Given.Holds);
}

void Query::start(Encoding Kind) {
  Prover = Space.Engines.create(Terms, Kind, Limit);
  FactsTold = LemmasTold = Corrections = 0;
  Tried.push_back(Kind);
}

/// An encoding that failed on one question may not be needed for the next.
void Query::begin(Depth How) {
  if (!Prover || LastAnswer == Answer::Unknown) {
    Tried.clear();
    start(Encoding::Linear);
  }
  SpentBefore = Space.Engines.spent();
  Allowance =
      How == Depth::Full ? std::uint64_t{Limit} * ChecksPerLimit : Limit / 2;
}

bool Query::exhausted() const {
  return Space.Engines.spent() - SpentBefore > Allowance || Space.exhausted();
}

Answer Query::check(llvm::ArrayRef<Term> Assumptions, Evidence Wanted) {
  for (; FactsTold < Facts.size(); ++FactsTold)
    Prover->assume(Facts[FactsTold]);
  for (; LemmasTold < Known.all().size(); ++LemmasTold)
    Prover->assume(Known.all()[LemmasTold]);
  LastAnswer = Prover->check(Assumptions, Wanted);
  return LastAnswer;
}

Answer Query::finish(Answer Result) {
  if (Space.Options.Dump)
    Space.Options.Dump(Space.Task, Prover->script(),
                       LastAnswer == Answer::Sat     ? "sat"
                       : LastAnswer == Answer::Unsat ? "unsat"
                                                     : "unknown");
  return Result;
}

Answer Query::giveUp(std::string Why) {
  Reason = std::move(Why);
  return finish(Answer::Unknown);
}

std::string Query::limitReached() const {
  if (std::string Trouble = Prover->trouble(); !Trouble.empty())
    return Trouble;
  if (Space.fileExhausted())
    return Space.Options.File->reason();
  return "the solver reached its limit of " +
         std::to_string(Space.Options.ResourceLimit) +
         " steps; --solver-limit raises it";
}

std::vector<Term> Query::rootsWith(llvm::ArrayRef<Term> Assumptions) const {
  std::vector<Term> Roots = Assumptions.vec();
  llvm::append_range(Roots, Facts);
  return Roots;
}

void Query::study(llvm::ArrayRef<Term> Roots, Evaluator &Values) {
  if (Favours)
    Known.relevantTo(Roots.front(), Values);
  Part = Known.relevantTo(Roots, Values, /*Generation=*/Favours ? 1 : 0);
  Space.chargeTerms();
}

std::vector<Term> Query::wrongOperations(Evaluator &Values) {
  std::vector<Term> Wrong;
  for (Term Operation : Part.Operations) {
    llvm::SmallVector<Term, 2> Operands;
    for (Term Operand : Operation->Operands)
      Operands.push_back(Values.value(Operand));
    if (llvm::is_contained(Operands, nullptr))
      continue;
    Term Right = compute(Terms, Operation, Operands);
    if (Right && Right != Values.value(Operation))
      Wrong.push_back(Operation);
  }
  return Wrong;
}

/// With few values to choose from, a few corrections make a model exact.
bool Query::wishForSmallOperands(Evaluator &Values, Preferences &Wishes) {
  Slice Operands(Values);
  for (Term Operation : wrongOperations(Values))
    Operands.add(Operation);
  return wishForSmallValues(Terms, Operands.nodes(), Wishes);
}

bool Query::correctOperations(Evaluator &Values, unsigned MaxCorrections,
                              Depth How) {
  std::vector<Term> Wrong = wrongOperations(Values);
  if (Wrong.empty())
    return false;
  bool Progress = Known.relatePopCounts(Part);
  if (Corrections++ < MaxCorrections)
    for (Term Operation : Wrong)
      Progress |= Known.correct(Operation, Values);
  return Progress || (How == Depth::Full && escalate(Wrong));
}

/// Moves to the untried encoding that best suits the operations in Suspects.
bool Query::escalate(llvm::ArrayRef<Term> Suspects) {
  bool Products = false, Bits = false, Wide = false, Masks = false,
       Binders = false;
  walk(Suspects, [&](Term Node) {
    bool Product = Node->is(Op::Mul) || Node->is(Op::Div) || Node->is(Op::Mod);
    if (isHardOperation(Node))
      (Product ? Products : Bits) = true;
    Bits |= Node->is(Op::Pow2);
    Masks |= Node->is(Op::Div) || Node->is(Op::Mod);
    Binders |= Node->isBinder();
    Wide |= Node->is(Op::Mul) && isHardOperation(Node) &&
            !Range::ofBits(WidestProduct, true).contains(Node->Values);
    return true;
  });
  llvm::SmallVector<Encoding, 2> Order;
  // Bit-vectors are no help with addresses and elements.
  if (Bits || ((Products || Masks) && !Wide && !Binders))
    Order.push_back(Encoding::BitVectors);
  if (Products || !Binders)
    Order.insert(Bits || !Products ? Order.end() : Order.begin(),
                 Encoding::NonLinear);
  for (Encoding Kind : Order)
    if (!llvm::is_contained(Tried, Kind)) {
      start(Kind);
      return true;
    }
  return false;
}

Answer Query::checkOnce(llvm::ArrayRef<Term> Assumptions) {
  begin(Depth::Shallow);
  Answer Result = check(Assumptions, Evidence::Unneeded);
  return Result == Answer::Unsat ? finish(Result) : Result;
}

Answer Query::refute(llvm::ArrayRef<Term> Assumptions,
                     llvm::ArrayRef<Term> Watched, Depth How) {
  begin(How);
  // A higher resource limit buys more rounds too.
  std::size_t Patience = std::max(1u, Limit / SolverOptions().ResourceLimit);
  bool HasSums = false;
  std::size_t LemmasBefore = Known.all().size();
  Saturated = false;
  for (unsigned Round = 0; !exhausted(); ++Round) {
    Answer Result = check(Assumptions);
    if (Result == Answer::Unsat)
      return finish(Result);
    if (Result == Answer::Unknown) {
      if (escalate(rootsWith(Assumptions)))
        continue;
      break;
    }

    Last = Prover->model();
    Evaluator Values(Terms, *Last, Mode::Believing);
    std::vector<Term> Roots;
    llvm::copy_if(Watched, std::back_inserter(Roots),
                  [&](Term Formula) { return Values.isTrue(Formula); });
    llvm::append_range(Roots, rootsWith(Assumptions));
    study(Roots, Values);
    if (How == Depth::Full && !Part.Sums.empty() &&
        !std::exchange(HasSums, true)) {
      Patience *= PatienceWithSums;
      Allowance *= PatienceWithSums;
    }
    if (Round >= MaxProofRounds * Patience ||
        Known.all().size() - LemmasBefore >
            (How == Depth::Shallow ? ShallowLemmas : MaxProofLemmas * Patience))
      return finish(Result);
    if (!Known.instantiate(Part, Values) &&
        !correctOperations(Values, ProofCorrections, How)) {
      Saturated = wrongOperations(Values).empty();
      return finish(Result);
    }
  }
  return giveUp(limitReached());
}

/// True if the model breaks one of the new wishes.
bool Query::wishForShortRanges(Evaluator &Values, Preferences &Wishes) {
  bool Broken = false;
  for (Term Binder : llvm::concat<Term>(Part.Firsts, Part.Sums)) {
    Term Length = Terms.sub(Binder->operand(1), Binder->operand(0));
    std::vector<Term> Choices;
    for (unsigned Most : Lengths)
      Choices.push_back(Terms.lessEqual(Length, Terms.integer(Most)));
    Broken |= Wishes.add(Choices) && !Values.isTrue(Choices.front());
  }
  return Broken;
}

/// Spells out the binders that the model gets wrong. Each time that the ranges
/// have grown since the last such model counts against Growths.
bool Query::expandBinders(Evaluator &Believed, Evaluator &Exact,
                          unsigned &Longest, int &Growths) {
  std::vector<std::pair<Term, unsigned>> Wrong;
  unsigned Before = Longest;
  for (Term Binder : llvm::concat<Term>(Part.Firsts, Part.Sums)) {
    auto Count = Believed.length(Binder);
    if (!Count || *Count > std::end(Lengths)[-1] ||
        Believed.value(Binder) == Exact.value(Binder))
      continue;
    Wrong.emplace_back(Binder, static_cast<std::int64_t>(*Count));
    Longest = std::max(Longest, Wrong.back().second);
  }
  if (Longest > Before && --Growths < 0)
    return false;
  bool Progress = false;
  for (auto [Binder, Count] : Wrong)
    if (Known.all().size() < MaxLemmas)
      Progress |= Known.expand(Binder, Count);
  return Progress;
}

Answer Query::satisfy(llvm::ArrayRef<Term> Assumptions, Preferences &Wishes,
                      Depth How) {
  begin(How);
  unsigned Longest = 0;
  bool AtLimits = false;
  int Growths = How == Depth::Shallow ? ShallowGrowths : MaxGrowths;
  std::vector<Term> Roots = rootsWith(Assumptions);
  for (unsigned Round = 0; !exhausted();) {
    std::vector<Term> Asked = Assumptions.vec();
    llvm::append_range(Asked, Wishes.current());
    Answer Result = check(Asked);
    if (Result == Answer::Unsat) {
      if (Wishes.relax(Prover->core()))
        continue;
      return finish(Result);
    }
    if (Result == Answer::Unknown) {
      if (How == Depth::Full && escalate(Roots))
        continue;
      break;
    }

    Last = Prover->model();
    Evaluator Believed(Terms, *Last, Mode::Believing);
    Evaluator Exact(Terms, *Last, Mode::Exact);
    study(Roots, Believed);
    if (++Round < MaxModelRounds && wishForShortRanges(Believed, Wishes))
      continue;
    if (llvm::all_of(Roots, [&](Term Root) { return Exact.isTrue(Root); }))
      return finish(Result);
    // Corrections seldom close in on a float that has to be at its limit.
    if (Preferences Limits; !AtLimits && Corrections == ProofCorrections &&
                            How == Depth::Shallow &&
                            wishForBoundaries(Terms, Roots, Limits)) {
      Wishes = std::move(Limits);
      AtLimits = true;
      continue;
    }
    bool Binders = !Part.Firsts.empty() || !Part.Sums.empty();
    if (Round >= MaxModelRounds ||
        !(expandBinders(Believed, Exact, Longest, Growths) ||
          (How == Depth::Shallow && !AtLimits &&
           wishForSmallOperands(Believed, Wishes)) ||
          correctOperations(Believed, ModelCorrections, How)))
      return giveUp(Binders ? NoProofNoModel : limitReached());
  }
  return giveUp(limitReached());
}

} // namespace invar::solver
