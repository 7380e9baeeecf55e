// The values of terms in a model, and the subterms that decide them.

#ifndef INVAR_SOLVER_LEMMAS_EVALUATOR_H
#define INVAR_SOLVER_LEMMAS_EVALUATOR_H

#include "Encode/Engine.h"

#include "llvm/ADT/DenseSet.h"

#include <array>

namespace invar::solver {

/// Whether some encoding gets the operator of Node wrong.
bool isHardOperation(Term Node);

class Evaluator {
public:
  enum class Mode : std::uint8_t {
    /// Believes the engine about binders and hard operations.
    Believing,
    /// Takes only symbols from the model, and gives them plain values where it
    /// has none. Its results do not depend on any encoding being right.
    Exact,
  };

  Evaluator(TermPool &Terms, Model &Source, Mode How)
      : Terms(Terms), Source(Source), How(How) {}

  /// Null if it is not known, or takes too long to find.
  Term value(Term Node);
  bool isTrue(Term Node) { return value(Node) == True; }
  bool isFalse(Term Node) { return value(Node) == False; }
  std::optional<Integer> integer(Term Node);
  /// How many indices a binder ranges over.
  std::optional<Integer> length(Term Binder);

private:
  using Memo = llvm::DenseMap<Term, Term>;

  Term evaluate(Term Node);
  Term junction(Term Node);
  Term operation(Term Node);
  Term binder(Term Node);
  Term bodyAt(Term Binder, const Integer &Index);

  TermPool &Terms;
  Model &Source;
  Mode How;
  Term True = Terms.boolean(true), False = Terms.boolean(false);
  Memo Closed, Open;
  std::array<Term, 33> Indices = {};
  unsigned Depth = 0, Iterations = 0;
};

/// The subterms on which the values of some terms depend: the taken branch of
/// an Ite, one deciding operand of And and Or, the bounds of a binder.
class Slice {
public:
  explicit Slice(Evaluator &Values) : Values(Values) {}

  void add(Term Root);
  bool contains(Term Node) const { return Seen.contains(Node); }
  /// Parents first.
  const std::vector<Term> &nodes() const { return Nodes; }

private:
  Term decidingOperand(Term Junction);

  Evaluator &Values;
  llvm::DenseSet<Term> Seen;
  std::vector<Term> Nodes;
};

/// Adds Root to a slice, with the bodies of its binders at the indices that
/// matter most: a witness, or else the first few.
void addThroughBinders(Slice &Into, Term Root, Evaluator &Values,
                       TermPool &Terms);

} // namespace invar::solver

#endif
