// Proves claims by intervals, a few inequalities and case splits, without Z3.

#ifndef INVAR_SOLVER_DIRECT_PROVER_H
#define INVAR_SOLVER_DIRECT_PROVER_H

#include "Linear.h"

#include "llvm/ADT/FunctionExtras.h"

namespace invar::solver {

/// It works back from the claim and looks a fact up only when it meets one of
/// the fact's unknowns, so unrelated facts cost nothing. Its steps are in
/// proportion to the size of the claim. All that it records follows from what
/// has been assumed; when it runs out of steps, it records and proves less.
class Prover {
public:
  Prover(TermPool &Terms, LinearForms &Forms) : Terms(Terms), Forms(Forms) {}

  void assume(Term Fact);
  /// False says nothing about the claim.
  bool proves(Term Path, Term Holds);
  std::uint64_t steps() const { return Steps; }

private:
  /// That every operand of a junction but one is such as leaves the junction
  /// to that one, and that Outer holds. A null guard always holds.
  struct Guard {
    Term Junction, Except;
    const Guard *Outer;
  };
  /// Sign * Gap >= Least, if the guard holds.
  struct Inequality {
    const Linear *Gap;
    int Sign, Least;
    const Guard *If;
  };
  /// What has been assumed of one unknown.
  struct Dossier {
    Range Values;
    /// Guarded ones about it alone, and those with other unknowns.
    std::vector<Inequality> Bounds, Relations;
  };
  /// The values of a float that is not NaN.
  struct Span {
    double Low, High;
  };
  using Bound = std::optional<Integer>;

  // Assumptions.cpp
  bool spend(std::size_t Count = 1);
  void assume(Term Formula, bool Truth);
  void assumeSomeOperand(Term Junction, bool Truth);
  void assumeDifferent(const Linear &Gap);
  void noteOperands(Term Junction, bool Truth, const Guard *Outer);
  void note(Term Formula, bool Truth, const Guard *If);
  void noteComparison(Term Formula, bool Truth, const Guard *If);
  void note(const Inequality &Known);
  void narrow(const Inequality &Known);
  /// Whether Then succeeds under an assumption, or that is contradictory.
  bool supposing(Term Formula, bool Truth, llvm::function_ref<bool()> Then);
  /// Whether the assumptions say so in as many words.
  bool isKnown(Term Formula, bool Truth, unsigned Levels = 3);
  bool holds(const Guard *If);
  Dossier &about(unsigned Number);
  static Integer boundFrom(const Inequality &Known);

  // Prover.cpp
  bool prove(Term Formula, bool Truth);
  bool proveComparison(Term Formula, bool Truth);
  bool proveEqualByCases(Term Formula, bool Truth);
  bool proveNatural(const Linear &Sum);
  bool naturalByBounds(const Linear &Sum, bool ByCases = false);
  bool naturalByRelations(const Linear &Sum, unsigned Count);
  bool naturalByCases(const Linear &Sum);
  bool naturalByDefinition(const Linear &Sum, unsigned Number);
  /// Lower bounds of Sign times a sum, or an unknown.
  Bound lowest(const Linear &Sum, int Sign, bool ByCases);
  Bound lowest(unsigned Number, int Sign, bool ByCases);

  // Floats.cpp
  void assumeOfFloats(Term Formula, bool Truth);
  void assumeOrder(Term Small, Term Large, bool Strict);
  bool proveOfFloats(Term Formula, bool Truth);
  std::optional<Span> spanOf(Term Value);
  std::optional<Span> computeSpan(Term Value);

  TermPool &Terms;
  LinearForms &Forms;
  llvm::DenseMap<Term, bool> Truths;
  llvm::DenseMap<Term, llvm::SmallVector<std::pair<bool, const Guard *>, 1>>
      Guarded;
  std::deque<Dossier> Dossiers;
  llvm::DenseMap<Term, std::optional<Span>> Spans;
  std::deque<Guard> Guards;
  bool Contradictory = false;
  /// Takes back each change to the above, for the end of a supposition.
  std::vector<llvm::unique_function<void()>> Undo;
  std::uint64_t Steps = 0, Deadline = 0;
  unsigned Depth = 0;
};

/// Takes the negations off a formula.
inline void stripNegation(Term &Formula, bool &Truth) {
  for (; Formula->is(Op::Not); Formula = Formula->operand(0))
    Truth = !Truth;
}

/// Whether a formula has that truth value just if all its operands have it.
inline bool needsAll(Term Formula, bool Truth) {
  return Formula->is(Truth ? Op::And : Op::Or);
}

/// Whether a formula has that truth value just if some operand has it.
inline bool needsOne(Term Formula, bool Truth) {
  return needsAll(Formula, !Truth);
}

inline bool comparesIntegers(Term Formula) {
  return (Formula->is(Op::Less) || Formula->is(Op::Equal)) &&
         Formula->operand(0)->Result == Sort::Int;
}

} // namespace invar::solver

#endif
