// How classes relate: by inheritance, by containment, and to invariants.

#ifndef INVAR_ANALYSIS_CLASSES_H
#define INVAR_ANALYSIS_CLASSES_H

#include "invar/IR/Program.h"

#include "llvm/ADT/SetVector.h"

namespace invar {

using ClassSet = llvm::SetVector<const Class *>;
using TypeSet = llvm::SetVector<const Type *>;

class Classes {
public:
  explicit Classes(const Program &Unit);

  /// Its bases' clauses, then its own.
  llvm::ArrayRef<const Clause *> invariantOf(const Class &C) const;
  bool annotated(const Class &C) const { return !invariantOf(C).empty(); }
  /// The subclasses that add clauses to it.
  llvm::ArrayRef<const Class *> refinementsOf(const Class &C) const;
  /// Whether an object seen as a C may have an invariant.
  bool guarded(const Class &C) const;
  /// Whether one object may be both an A and a B.
  bool related(const Class &A, const Class &B) const;

  /// The type itself and those of all its subobjects, bases included.
  const TypeSet &partsOf(const Type &Ty) const;
  /// Its parts, and all that their pointers and template arguments lead to.
  const TypeSet &reachOf(const Type &Ty) const;
  /// Whether a value of the type holds a pointer through which one can write.
  bool grantsWrites(const Type &Ty) const;
  /// Whether the model gives an object of the type any state.
  bool holdsData(const Type &Ty) const;
  /// For values that the program itself has no pointer type for.
  const Type *pointerTo(const Type &Element, bool Writable) const;
  const Type *ownerOf(const Type &Element) const;

private:
  std::map<const Class *, std::vector<const Clause *>> Invariants;
  std::map<const Class *, std::vector<const Class *>> Refinements;
  mutable std::map<const Type *, TypeSet> Parts, Reaches;
  mutable std::map<std::pair<const Type *, bool>, Type> Pointers;
  mutable std::map<const Type *, Type> OwnerTypes;
};

/// The class of the object that a value is or points to, if any.
const Class *classOf(const Type *Ty);
/// The class of a closure that is a member, as in a generic scope guard.
const Class *closureIn(const Class &C);
/// The ways up from a class to Base, or only those that are public.
unsigned countPaths(const Class &From, const Class &Base, bool PublicOnly);

} // namespace invar

#endif
