// What makes one model better to read, or easier to confirm, than another.

#ifndef INVAR_SOLVER_WITNESS_PREFERENCES_H
#define INVAR_SOLVER_WITNESS_PREFERENCES_H

#include "invar/IR/TermPool.h"

#include "llvm/ADT/MapVector.h"

namespace invar::solver {

/// Wishes about a model. Each is a list of terms, from the best to the least
/// that is better than nothing.
class Preferences {
public:
  /// False if it has that wish already.
  bool add(std::vector<Term> Choices);
  std::vector<Term> current() const;
  /// Weakens one of the wishes that conflict; false if Core holds none.
  bool relax(llvm::ArrayRef<Term> Core);

private:
  struct Wish {
    std::vector<Term> Choices;
    std::size_t Level = 0;
  };
  /// By their first choice.
  llvm::MapVector<Term, Wish> Wishes;
};

/// Wishes that the applications among Nodes be small numbers and distinct
/// objects. True if any wish is new.
bool wishForSmallValues(TermPool &Terms, llvm::ArrayRef<Term> Nodes,
                        Preferences &Wishes);

/// Wishes that each float in Roots be next to a constant that it is compared
/// with. True if any wish is new.
bool wishForBoundaries(TermPool &Terms, llvm::ArrayRef<Term> Roots,
                       Preferences &Wishes);

} // namespace invar::solver

#endif
