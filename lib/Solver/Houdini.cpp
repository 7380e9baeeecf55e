// Finds the guesses at loop invariants that together are inductive.

#include "Houdini.h"

#include "LargeClaims.h"

#include "llvm/ADT/ScopeExit.h"

#include <map>

namespace invar::solver {

namespace {

/// The claims that are made at one point, which one query decides together.
class Checkpoint {
public:
  Checkpoint(Workspace &Space, std::size_t FactCount)
      : Space(Space), FactCount(FactCount) {}

  void add(unsigned Candidate, Term Failure) {
    // Without it, opposite claims would cancel out of their disjunction, and
    // the model would not tell which of them fails.
    Term Chosen = Space.Terms.fresh("chosen", Sort::Bool);
    Claims.push_back({Candidate, Failure, Space.Terms.both(Chosen, Failure)});
    if (isLarge(Failure))
      Large.push_back(Failure);
  }
  /// Drops candidates until the claims of the rest hold here; true if any fell.
  bool settle(Among Tried);

private:
  struct Pending {
    unsigned Candidate;
    Term Failure, Disjunct;
    /// The candidates that its proof uses, once it has one.
    std::optional<std::vector<unsigned>> Support;
  };

  llvm::ArrayRef<Fact> facts() const {
    return llvm::ArrayRef(Space.Task.Facts).take_front(FactCount);
  }
  bool isOpen(const Pending &Claim) const;
  void reset(std::optional<Query> &Subject);
  std::vector<unsigned> candidatesIn(llvm::ArrayRef<Term> Core) const;
  bool dropFailing(llvm::ArrayRef<Pending *> Batch, Model &Found,
                   Evaluator::Mode How);
  bool decide(llvm::ArrayRef<Pending *> Batch, Depth How);

  Workspace &Space;
  std::size_t FactCount;
  std::vector<Pending> Claims;
  /// The failures of those claims that are large.
  std::vector<Term> Large;
  std::optional<Query> Asker;
};

bool Checkpoint::isOpen(const Pending &Claim) const {
  auto Stands = [&](unsigned Candidate) { return Space.Standing[Candidate]; };
  return Stands(Claim.Candidate) &&
         !(Claim.Support && llvm::all_of(*Claim.Support, Stands));
}

/// Assumes the facts that no candidate can take away.
void Checkpoint::reset(std::optional<Query> &Subject) {
  Subject.emplace(Space);
  if (!Large.empty()) {
    Subject->favourAssumption();
    for (const Fact *Given :
         promisingFacts(Space, Space.Terms.any(Large), FactCount))
      if (!Given->Candidate)
        Subject->assume(Given->Holds);
    return;
  }
  for (const Fact &Given : facts())
    if (!Given.Candidate)
      Subject->assume(Given.Holds);
}

std::vector<unsigned>
Checkpoint::candidatesIn(llvm::ArrayRef<Term> Core) const {
  std::vector<unsigned> Used;
  for (const Fact &Given : facts())
    if (Given.Candidate && Space.grants(Given) &&
        llvm::is_contained(Core, Given.Holds))
      Used.push_back(*Given.Candidate);
  return Used;
}

bool Checkpoint::dropFailing(llvm::ArrayRef<Pending *> Batch, Model &Found,
                             Evaluator::Mode How) {
  Evaluator Values(Space.Terms, Found, How);
  bool Dropped = false;
  for (const Pending *Claim : Batch)
    if (Values.isTrue(Claim->Failure)) {
      Space.Standing[Claim->Candidate] = false;
      Dropped = true;
    }
  return Dropped;
}

/// Proves all of the claims or drops a candidate; false if it can do neither.
bool Checkpoint::decide(llvm::ArrayRef<Pending *> Batch, Depth How) {
  // The lemmas for other claims would distract a long search.
  if (!Asker || How == Depth::Full)
    reset(Asker);
  std::vector<Term> Failures, Disjuncts;
  for (const Pending *Claim : Batch) {
    Failures.push_back(Claim->Failure);
    Disjuncts.push_back(Claim->Disjunct);
  }
  std::vector<Term> Assumptions{Space.Terms.any(Disjuncts)};
  for (const Fact &Given : facts())
    if (Given.Candidate && Space.grants(Given))
      Assumptions.push_back(Given.Holds);

  Answer Result = Asker->refute(Assumptions, Failures, How);
  if (Result == Answer::Unsat) {
    std::vector<unsigned> Support = candidatesIn(Asker->core());
    for (Pending *Claim : Batch)
      Claim->Support = Support;
    return true;
  }
  if (Result == Answer::Sat && Asker->saturated())
    return dropFailing(Batch, *Asker->model(), Evaluator::Mode::Believing);
  if (How == Depth::Full)
    return false;

  // A small counterexample is much cheaper than running out of lemmas.
  Asker.reset();
  std::optional<Query> Finder;
  reset(Finder);
  Preferences Wishes;
  return Finder->satisfy(Assumptions, Wishes, Depth::Shallow) == Answer::Sat &&
         dropFailing(Batch, *Finder->model(), Evaluator::Mode::Exact);
}

bool Checkpoint::settle(Among Tried) {
  std::vector<bool> Before = Space.Standing;
  for (bool Together = true;;) {
    // Claims without binders go first: they are cheap, and often fall.
    std::vector<Pending *> Plain, Quantified;
    for (Pending &Claim : Claims)
      if (isOpen(Claim))
        (Claim.Failure->Height ? Quantified : Plain).push_back(&Claim);
    llvm::ArrayRef<Pending *> Batch = Plain.empty() ? Quantified : Plain;
    if (Batch.empty())
      return Before != Space.Standing;
    if (Space.exhausted()) {
      for (const Pending *Claim : llvm::concat<Pending *>(Plain, Quantified))
        Space.Standing[Claim->Candidate] = false;
      return true;
    }
    if (!Together)
      Batch = Batch.take_front();
    if (decide(Batch, Together ? Depth::Shallow : Depth::Full))
      continue;
    if (!Together || Tried == Among::Written)
      for (const Pending *Claim : Batch)
        Space.Standing[Claim->Candidate] = false;
    Together = Tried == Among::Written;
  }
}

/// What the user has written is always worth trying.
bool canWait(const Candidate &Guess) {
  return !Guess.Written && llvm::any_of(Guess.Claims, [](const Claim &Each) {
    return Each.Holds->Height;
  });
}

} // namespace

void inferInvariants(Workspace &Space, Inference Guesses, Among Tried) {
  // If the work is abandoned, nothing more has been shown.
  llvm::scope_exit DropAll(
      [&, Before = Space.Standing] { Space.Standing = Before; });
  std::map<std::size_t, Checkpoint> Points;
  for (auto [Number, Guess] : llvm::enumerate(Space.Task.Candidates)) {
    if (Space.Standing[Number] || (Tried == Among::Written && !Guess.Written) ||
        (Guesses != Inference::All && canWait(Guess)))
      continue;
    Space.Standing[Number] = true;
    for (const Claim &Wanted : Guess.Claims)
      if (Term Failure = Space.failureOf(Wanted); !Failure->isFalse())
        Points.try_emplace(Wanted.FactCount, Space, Wanted.FactCount)
            .first->second.add(Number, Failure);
  }

  for (bool Changed = true; Changed;) {
    Changed = false;
    for (auto &[FactCount, Point] : Points)
      Changed |= Point.settle(Tried);
  }
  DropAll.release();
}

} // namespace invar::solver

bool invar::mayPostponeBinders(const Problem &Task) {
  return llvm::any_of(Task.Candidates, solver::canWait) &&
         llvm::none_of(Task.Goals,
                       [](const Goal &G) { return G.Wanted.Holds->Height; });
}
