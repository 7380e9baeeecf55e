// True statements about binders and hard operations, chosen to refute a model
// that gets them wrong. Each is valid, so an Unsat that uses them is a proof.

#ifndef INVAR_SOLVER_LEMMAS_LEMMAS_H
#define INVAR_SOLVER_LEMMAS_LEMMAS_H

#include "Patterns.h"

#include <map>

namespace invar::solver {

/// What matters to the truth of a query in one model.
struct Relevant {
  std::vector<Term> Firsts, Sums, Operations, Comparisons;
  llvm::DenseMap<const Symbol *, std::vector<Term>> Applications;
};

class Lemmas {
public:
  Lemmas(TermPool &Terms, Patterns &Bodies) : Terms(Terms), Bodies(Bodies) {}

  /// The slice of Roots, and of the lemmas about the binders in that slice.
  /// The terms that are new in it suggest instances of the next Generation.
  Relevant relevantTo(llvm::ArrayRef<Term> Roots, Evaluator &Values,
                      unsigned Generation = 0);

  /// Each of these is true if it found something new.
  bool instantiate(const Relevant &Part, Evaluator &Values);
  /// Spells out a binder for a range of that many indices.
  bool expand(Term Binder, unsigned Length);
  /// Corrects an operation at the values that its operands have.
  bool correct(Term Operation, Evaluator &Values);
  /// Numbers that differ in one bit differ by one in their PopCount, which is
  /// hard to see from the circuits that count.
  bool relatePopCounts(const Relevant &Part);

  /// In order of discovery.
  const std::vector<Term> &all() const { return Formulas; }

private:
  struct Lemma {
    Term Guard, Consequence;
  };
  /// The order in which instances are tried. That a search with a hit has no
  /// earlier one seldom matters, so its instances come last.
  struct Rank {
    bool HasHit;
    unsigned Generation;
    auto operator<=>(const Rank &) const = default;
  };
  /// A sum as Prefix(High) - Prefix(Low), where Prefix(i + 1) - Prefix(i) is
  /// Body at i.
  struct Span {
    Term Sum, Body, Low, High;
  };

  // Lemmas.cpp
  bool add(Term Owner, Term Guard, Term Consequence, unsigned Generation);
  unsigned generationOf(Term Node) const { return Generations.lookup(Node); }
  /// True if some term had no generation yet, or a later one.
  bool lowerGenerations(llvm::ArrayRef<Term> Roots, unsigned Generation);
  /// The largest subterms of the body that do not depend on an index.
  const std::vector<Term> &fixedPartsOf(Term First);
  Term hasHit(Term First) { return Terms.less(First, First->operand(1)); }
  bool tryAt(Term First, Term Index, unsigned Generation);
  bool addWitness(Term First, Evaluator &Values);
  bool addInstance(Term First, Term Index, unsigned Generation);
  void propose(Term First, Term Index, Term Cause, Evaluator &Values);
  void proposeGuesses(Term First, const Relevant &Part, Evaluator &Values);
  bool adoptProposals(Evaluator &Values);
  /// Pairs of an index and the relevant application that suggests it.
  std::vector<std::pair<Term, Term>> matches(Term Body, const Relevant &Part,
                                             Evaluator &Values);
  const std::vector<Term> &triggersOf(Term Body);

  // SumLemmas.cpp
  bool defineSum(Term Sum);
  Term simplerSum(Term Low, Term High, Term Body);
  Term splitSum(Term Low, Term High, Term Body, Term Condition);
  void addSingleException(Term Sum);
  Span spanOf(Term Sum);
  Term prefix(Term Body, Term Index);
  bool addStep(const Span &Whole, Term Index, unsigned Generation);
  bool relateSums(const Relevant &Part, Evaluator &Values, bool Searching);
  bool relateFamily(llvm::ArrayRef<Span> Family, const Relevant &Part,
                    Evaluator &Values, bool Searching);
  bool boundStretch(const Span &Whole, Term From, Term To, Evaluator &Values,
                    bool Searching);
  bool compareSums(const Span &A, const Span &B, Evaluator &Values);
  bool combineSums(Term Comparison, Evaluator &Values);

  TermPool &Terms;
  Patterns &Bodies;
  std::vector<Term> Formulas;
  llvm::DenseSet<Term> Stated;
  llvm::DenseMap<Term, std::vector<Lemma>> About;
  llvm::DenseSet<std::pair<Term, Term>> Attached;
  /// The generation of the instance of each First at each index.
  llvm::DenseMap<std::pair<Term, Term>, unsigned> Tried;
  /// How many instances in a row it took to bring a term in.
  llvm::DenseMap<Term, unsigned> Generations;
  llvm::DenseMap<Term, std::vector<Term>> Triggers, FixedParts;
  /// Pairs of a First and an index.
  std::map<Rank, std::vector<std::pair<Term, Term>>> Proposals;
  llvm::DenseSet<Term> DefinedSums;
  /// The comparisons that are consequences of lemmas about sums.
  llvm::DenseSet<Term> Derived;
  llvm::DenseMap<Term, Span> Spans;
  llvm::DenseMap<Term, const Symbol *> Prefixes;
};

} // namespace invar::solver

#endif
