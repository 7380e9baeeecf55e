// How the body of a binder uses its index.

#ifndef INVAR_SOLVER_LEMMAS_PATTERNS_H
#define INVAR_SOLVER_LEMMAS_PATTERNS_H

#include "Evaluator.h"

namespace invar::solver {

/// Bodies are opened at one constant, the variable, which occurs in no formula.
class Patterns {
public:
  explicit Patterns(TermPool &Terms)
      : Terms(Terms), Variable(Terms.fresh("i", Sort::Int)) {}

  Term variable() const { return Variable; }
  Term bodyOf(Term Binder);
  Term at(Term Body, Term Index);
  /// Whether the variable occurs in Node.
  bool varies(Term Node);
  /// Closed, and without the variable.
  bool isGround(Term Node) { return !Node->FreeBound && !varies(Node); }
  /// The subterms of Body that vary, parents first.
  std::vector<Term> varyingParts(Term Body);

  /// For Slope * variable + Offset, where Slope is 1 or -1.
  struct Line {
    int Slope;
    Term Offset;
  };
  std::optional<Line> asLine(Term Node);
  /// The only index at which A can equal B, if that is plain to see.
  Term onlySolution(Term A, Term B);

  /// Indices at which the application Pattern may be the application Ground,
  /// leaving out what the model excludes.
  llvm::SmallVector<Term, 2> match(Term Pattern, Term Ground,
                                   Evaluator &Values);

private:
  void matchAddress(Term Pattern, Term Ground, Evaluator &Values,
                    llvm::SmallVectorImpl<Term> &Found);
  void matchInteger(Term Pattern, Term Ground,
                    llvm::SmallVectorImpl<Term> &Found);

  TermPool &Terms;
  Term Variable;
  llvm::DenseMap<Term, bool> Varies;
  llvm::DenseMap<Term, Term> Bodies;
};

} // namespace invar::solver

#endif
