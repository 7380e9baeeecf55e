// Integer terms as sums of unknowns with constant factors.

#ifndef INVAR_SOLVER_DIRECT_LINEAR_H
#define INVAR_SOLVER_DIRECT_LINEAR_H

#include "invar/IR/TermPool.h"

#include <map>

namespace invar::solver {

struct Linear {
  /// The number of an unknown and its factor, which is not zero.
  using Part = std::pair<unsigned, Integer>;

  Integer Offset;
  /// In order of number.
  llvm::SmallVector<Part, 2> Parts;

  /// Zero if the unknown does not occur.
  Integer factorOf(unsigned Number) const;
  /// Adds Factor times Other.
  void add(const Integer &Factor, const Linear &Other);
  Linear times(const Integer &Factor) const;
  /// Puts Value in the place of an unknown.
  void replace(unsigned Number, const Linear &Value);

  bool operator<(const Linear &Other) const {
    return std::tie(Offset, Parts) < std::tie(Other.Offset, Other.Parts);
  }
};

/// A term that is no sum, or a choice between two sums of earlier unknowns.
struct Unknown {
  /// For a choice, its condition.
  Term Source = nullptr;
  /// Null unless it is a choice.
  const Linear *Then = nullptr, *Else = nullptr;
  Range Values;
};

/// What both arms of a choice share is taken out of it, so that changes which
/// are made under one condition cancel: 'c ? x + 2 : x' is 'x + 2 * (c ? 1 :
/// 0)'. References stay valid for as long as this object.
class LinearForms {
public:
  /// Value is closed.
  const Linear &of(Term Value);
  /// The right side of a comparison of integers, less the left side.
  const Linear &gapOf(Term Comparison);
  const Unknown &operator[](unsigned Number) const { return Unknowns[Number]; }

private:
  Linear derive(Term Value);
  Linear deriveSum(Term Value);
  Linear deriveChoice(Term Value);
  Range rangeOf(const Linear &Sum) const;

  std::deque<Unknown> Unknowns;
  std::unordered_map<Term, Linear> Forms;
  /// By the Id of the condition, and both arms.
  std::map<std::tuple<unsigned, Linear, Linear>, unsigned> Choices;
  unsigned Depth = 0;
};

} // namespace invar::solver

#endif
