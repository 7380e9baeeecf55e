// Numbers the tags of a problem in the order in which it uses them.

#ifndef INVAR_SOLVER_REUSE_TAGS_H
#define INVAR_SOLVER_REUSE_TAGS_H

#include "invar/IR/Term.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"

namespace invar::solver {

/// A field's tag depends on all that was declared before it. Formulas that only
/// compare tags for equality mean the same under any one-to-one renaming, so
/// this renames those of which that can be seen, and leaves the others.
class TagNames {
public:
  /// Nodes has all subterms of Roots, operands before their users.
  TagNames(llvm::ArrayRef<Term> Nodes, llvm::ArrayRef<Term> Roots);

  /// The value to use for a constant operand of one of the nodes.
  Integer valueOf(Term User, unsigned Position);
  /// From each tag above ElementTag that valueOf has met, to its new value.
  const llvm::MapVector<std::int64_t, std::int64_t> &names() const {
    return Names;
  }

private:
  bool takesTag(Term User, unsigned Position) const;
  void findTags(llvm::ArrayRef<Term> Nodes);
  void limitFor(Term User);
  void keepFrom(const Integer &Tag);

  /// The terms, but for constants, whose value is a tag.
  llvm::DenseSet<Term> Tags;
  /// Only tags between ElementTag and this are renamed, among themselves.
  Integer Limit{std::numeric_limits<std::int64_t>::max()};
  std::int64_t Last = ElementTag;
  llvm::MapVector<std::int64_t, std::int64_t> Names;
};

} // namespace invar::solver

#endif
