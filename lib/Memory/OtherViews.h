// What a read sees of a change that was made in another view of its bytes.

#ifndef INVAR_MEMORY_OTHERVIEWS_H
#define INVAR_MEMORY_OTHERVIEWS_H

#include "Overlap.h"

namespace invar {

/// Gives an exact value only for a scalar that a change covers whole, and for
/// any other that may share a byte with the change an approximate one.
class OtherViews {
public:
  explicit OtherViews(History &Memory)
      : Known(Memory.Known), Terms(Memory.Terms), Addresses(Memory.Addresses),
        Memory(Memory), Views(*Memory.Views), Overlaps(*Memory.Overlaps) {}

  /// Null if the change is in no other view of the cell. Suspect says whether
  /// the read may be the one that has left the declared view.
  Term readAcross(Heap State, const Type *Ty, Term Address, bool Suspect);
  /// Gives an integer the signedness of a type.
  Term seenAs(Term Value, const Type &Ty);
  /// An approximate value, the same for each read of a cell after one Cause.
  Term garbled(const void *Cause, const Type *Ty, Term Address);
  Term unknownInView(Epoch &Contents, const Type *Ty, Term Address);

private:
  std::pair<Term, Term> reinterpret(Heap State, const Region &Written,
                                    const Type *Ty, Term Distance);

  const Analysis &Known;
  TermPool &Terms;
  invar::Addresses &Addresses;
  History &Memory;
  Casts &Views;
  Overlap &Overlaps;
  llvm::DenseMap<const void *, Epoch *> Garbled;
  llvm::DenseMap<Heap, bool> Suspects;
};

} // namespace invar

#endif
