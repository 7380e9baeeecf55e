// The addresses that casts yield.

#ifndef INVAR_MEMORY_CASTS_H
#define INVAR_MEMORY_CASTS_H

#include "invar/Memory/Addresses.h"

#include "llvm/ADT/DenseSet.h"

namespace invar {

/// A byte of an array of Ty, or of one such object. Without an Offset, any.
struct Position {
  Term First;
  const Type *Ty;
  Term Offset;
};

/// The index of a pointer always counts objects of the type that it points to.
/// So a cast to a type of another size yields an element of a View, and a cast
/// of that starts from the storage again. A 'void *' keeps the address that it
/// is made from.
class Casts {
public:
  Casts(const Analysis &Known, TermPool &Terms, invar::Addresses &Addresses)
      : Known(Known), Terms(Terms), Addresses(Addresses) {}

  /// The operands of S have been evaluated.
  Term evaluate(const stmt::Cast &S);
  /// A pointer to Was, which is not null, as one to Is.
  Term view(Term Pointer, const Type &Was, const Type &Is);
  /// A scalar that was stored as Was and is loaded as Is, which differs at most
  /// in its signedness or in what it points to.
  Term reload(Term Value, const Type &Was, const Type &Is);
  /// The part of the storage itself that an object in a view is, if any; or
  /// else the address as it is.
  Term resolve(Term Address);
  /// The type of what is at an address, as declared or else as first cast from.
  const Type *ownType(Term Address);
  /// Whether an unknown pointer was a 'void *' when it was first seen.
  bool untyped(Term Pointer);
  bool anyUntyped() const { return !Untyped.empty(); }
  /// The same byte as part of the object around; missing if there is none.
  std::optional<Position> outward(const Position &At);
  /// The size of the object or array that a position is in; 0 if unknown.
  std::uint64_t capacity(const Position &At) const;

private:
  /// The unknown functions that give an address as an integer.
  struct Numbering {
    const Symbol *Page = nullptr, *ExactStart = nullptr, *Start = nullptr;
  };

  Term convert(Term Pointer, const Type *Was, const Type *Is, bool MayBeNull);
  Term convertSide(Term Pointer, const Type *Was, const Type *Is);
  Position positionOf(Term Pointer, const Type &Ty);
  Term pointerTo(const Position &At, const Type &Is, bool Descend);
  Term partAt(Term Object, const Type &Ty, Term Offset, const Type &Is);
  Term beside(Term Pointer, Term Other, const Type &Ty);
  Term numberOf(Term Pointer, const Type *Was, const Type &To);
  Term pointerFrom(Term Number, const Type *Is);

  const Analysis &Known;
  TermPool &Terms;
  invar::Addresses &Addresses;
  /// By the first element of their array, what pointers have pointed to.
  llvm::DenseMap<Term, const Type *> Pointees;
  llvm::DenseSet<Term> Untyped;
  llvm::DenseMap<const Type *, Numbering> Numberings;
  /// For each Page function, the type that its operand points to.
  llvm::DenseMap<const Symbol *, const Type *> Pages;
  const Symbol *Distance = nullptr;
};

/// Whether loading one pointer type as the other is a cast in all but name.
bool punsPointee(const Type &Was, const Type &Is);

} // namespace invar

#endif
