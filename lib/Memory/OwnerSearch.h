// Finds the objects that own what is at an address.

#ifndef INVAR_MEMORY_OWNERSEARCH_H
#define INVAR_MEMORY_OWNERSEARCH_H

#include "invar/Memory/Addresses.h"

namespace invar {

/// Climbs from an address through members, elements, owning pointers and other
/// views of the same bytes. An unknown pointer is tried as each that the
/// routine has had in hand.
class OwnerSearch {
public:
  explicit OwnerSearch(invar::Addresses &Addresses)
      : Known(Addresses.Known), Terms(Addresses.Terms), Addresses(Addresses) {}

  std::vector<Enclosing> run(Term Address, bool FollowOwnedBy) &&;

private:
  /// Adds what shares its bytes with Step's object.
  void encloseOtherViews(const Enclosing &Step);
  void encloseParts(const Enclosing &Whole, const Type &Ty);

  const Analysis &Known;
  TermPool &Terms;
  invar::Addresses &Addresses;
  std::vector<Enclosing> Pending, Found;
};

} // namespace invar

#endif
