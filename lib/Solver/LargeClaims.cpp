#include "LargeClaims.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetOperations.h"

namespace invar::solver {
namespace {

/// A body with fewer terms that depend on its index is cheap to instantiate.
constexpr std::size_t LargeBody = 48;
/// A condition that fewer choices depend on is not worth two queries.
constexpr unsigned FewestChoices = 6;
constexpr unsigned MostSplits = 6;
/// For showing that a path cannot be taken; in percent of the resource limit.
constexpr unsigned PruningEffort = 10;

using Symbols = llvm::DenseSet<const Symbol *>;

/// The functions whose values the terms compare with '<'.
Symbols orderedBy(llvm::ArrayRef<Term> Roots) {
  std::vector<Term> Sides;
  walk(Roots, [&](Term Node) {
    if (Node->is(Op::Less))
      llvm::append_range(Sides, Node->Operands);
    return true;
  });
  Symbols Found;
  walk(Sides, [&](Term Node) {
    if (Node->is(Op::Apply) && !Node->Operands.empty())
      Found.insert(Node->Sym);
    return Node->is(Op::Add) || Node->is(Op::Mul) || Node->is(Op::Ite);
  });
  return Found;
}

/// The plain condition on which most choices in a term depend; null if few do.
Term commonestCondition(Term Root) {
  llvm::MapVector<Term, unsigned> Uses;
  walk(Root, [&](Term Node) {
    if (Node->is(Op::Ite))
      if (Term When = Node->operand(0); !When->FreeBound && !When->Height)
        ++Uses[When];
    return true;
  });
  const auto *Best = llvm::max_element(Uses, llvm::less_second());
  return Best != Uses.end() && Best->second >= FewestChoices ? Best->first
                                                             : nullptr;
}

/// The searches in a term whose bodies are large.
llvm::DenseSet<Term> largeSearches(Term Root) {
  llvm::DenseSet<Term> Found;
  walk(Root, [&](Term Node) {
    if (!Node->is(Op::First))
      return Node->Height != 0;
    std::size_t Size = 0;
    walk(Node->operand(2), [&](Term Part) {
      Size += Part->FreeBound != 0;
      return Part->FreeBound != 0;
    });
    if (Size >= LargeBody)
      Found.insert(Node);
    return true;
  });
  return Found;
}

bool refutes(Workspace &Space, Term Facts, Term Failure, unsigned Splits) {
  TermPool &Terms = Space.Terms;
  if (Facts->isFalse() || Failure->isFalse())
    return true;
  Term When = Splits < MostSplits ? commonestCondition(Failure) : nullptr;
  if (!When) {
    Query Asker(Space);
    Asker.favourAssumption();
    Asker.assume(Facts);
    return Asker.refute(Failure) == Answer::Unsat;
  }
  if (Splits != 0) {
    Query Asker(Space, PruningEffort);
    Asker.assume(Facts);
    if (Asker.checkOnce(Failure) == Answer::Unsat)
      return true;
  }
  return llvm::all_of(std::array{When, Terms.negation(When)}, [&](Term Taken) {
    Substitution Known{{When, Terms.boolean(Taken == When)}};
    for (Term Part : conjuncts(Taken))
      if (Part->is(Op::Not))
        Known[Part->operand(0)] = Terms.boolean(false);
      else
        Known[Part] = Terms.boolean(true);
    return !Space.exhausted() &&
           refutes(Space, Terms.both(Taken, Terms.substitute(Facts, Known)),
                   Terms.substitute(Failure, Known), Splits + 1);
  });
}

} // namespace

bool isLarge(Term Failure) { return !largeSearches(Failure).empty(); }

std::vector<const Fact *> promisingFacts(const Workspace &Space, Term Failure,
                                         std::size_t FactCount) {
  const auto All = llvm::ArrayRef(Space.Task.Facts).take_front(FactCount);
  std::vector<Term> Stated{Failure};
  for (const Fact &Given : All)
    if (!Given.Entry.empty() && !Given.Candidate)
      Stated.push_back(Given.Holds);
  const Symbols Ordered = orderedBy(Stated);
  const llvm::DenseSet<Term> Own = largeSearches(Failure);
  // A search over the state on entry does not depend on the path.
  auto IsEarlier = [&](Term Search) {
    return !Own.contains(Search) && commonestCondition(Search);
  };

  std::vector<const Fact *> Kept;
  for (const Fact &Given : All)
    if (Space.grants(Given) &&
        llvm::none_of(largeSearches(Given.Holds), IsEarlier) &&
        llvm::set_is_subset(orderedBy(Given.Holds), Ordered))
      Kept.push_back(&Given);
  return Kept;
}

bool provesByPaths(Workspace &Space, const Claim &Wanted) {
  Term Failure = Space.failureOf(Wanted);
  if (!isLarge(Failure))
    return false;
  std::vector<Term> Facts;
  for (const Fact *Given : promisingFacts(Space, Failure, Wanted.FactCount))
    Facts.push_back(Given->Holds);
  return refutes(Space, Space.Terms.all(Facts), Failure, 0);
}

} // namespace invar::solver
