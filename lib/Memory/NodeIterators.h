// An iterator into a list, map or set is a pointer to a position. It stays on
// its node when unknown changes give that node another position.

#ifndef INVAR_MEMORY_NODEITERATORS_H
#define INVAR_MEMORY_NODEITERATORS_H

#include "invar/Memory/History.h"

namespace invar {

class NodeIterators {
public:
  /// State is a Havoc that spares the pointer of type Ty at Holder.
  NodeIterators(const Analysis &Known, TermPool &Terms,
                invar::Addresses &Addresses, History &Memory, Heap State,
                const Type *Ty, Term Holder)
      : Known(Known), Terms(Terms), Addresses(Addresses), Memory(Memory),
        State(State), What(std::get<HeapNode::Havoc>(State->Change).What),
        Ty(Ty), Holder(Holder) {}

  /// Whether a change may give new positions to what a Ty points to.
  static bool concerns(const Damage &What, const Type &Ty,
                       const Classes &Hierarchy);
  /// The pointer after the change.
  Term follow() { return follow(Memory.read(State->Before, Ty, Holder)); }

private:
  Term follow(Term Cell);
  Term followIn(Term Order, Term Index);
  bool onlyReorders() const;
  bool staysWithItsContainer() const;

  const Analysis &Known;
  TermPool &Terms;
  invar::Addresses &Addresses;
  History &Memory;
  Heap State;
  const Damage &What;
  const Type *Ty;
  Term Holder;
  Substitution Followed;
};

} // namespace invar

#endif
