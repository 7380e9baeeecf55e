// Where pointers have got to, and which of the routine's own objects other code
// may therefore know.

#ifndef INVAR_MEMORY_REACH_H
#define INVAR_MEMORY_REACH_H

#include "invar/Memory/History.h"

#include "llvm/ADT/DenseSet.h"

namespace invar {

/// A pointer that a value holds or leads to, if When is true.
struct HeldPointer {
  Term When;
  Argument Pointer;
};

/// Whether a type is a library class that may keep pointers out of sight.
bool isOpaque(const Type &Ty);

/// What it knows only grows, and is shared by all paths and trials. Every
/// pointer in memory that is not from outside is covered by inUse().
class Reach {
public:
  Reach(const Analysis &Known, TermPool &Terms, Addresses &Addresses,
        History &Memory)
      : Known(Known), Terms(Terms), Addresses(Addresses), Memory(Memory) {}

  /// The pointers in a value, outside arrays.
  std::vector<Argument> pointersIn(Heap In, const Argument &Value);
  /// Those, and all that the routine has stored in what they lead to.
  std::vector<HeldPointer> pointersBehind(Heap In, const Argument &Value);

  /// Whether code out of sight may know an object.
  bool knownOutside(const RootSet &Escaped, Term Object);
  /// Adds to Escaped all that can be found from a pointer.
  void escape(RootSet &Escaped, Term Pointer);

  /// From now on, an unknown pointer may be this one.
  void noteInUse(Term Pointer);
  /// For pointers into these fields of objects that have no name here.
  void noteInUse(const std::set<std::int64_t> &Fields);
  /// A pointer to these objects has been cast to one that hides their type.
  void noteDisguised(const Region &Objects);
  llvm::ArrayRef<Area> disguised() const { return Disguised; }
  const Provenance &inUse() const { return InUse; }
  /// Where the pointers by which a change is made, and those it leaves, may
  /// lead.
  Provenance after(const Damage &What, const RootSet &Escaped) const;

  /// Lets an unknown pointer lead to all that code out of sight may know.
  void admitKnown(Provenance &Pointers, const RootSet &Escaped) const;
  /// Members that code out of sight may know, though it does not know the
  /// whole.
  llvm::ArrayRef<Term> lent() const { return Lent; }

private:
  void escapeRoots(RootSet &Escaped, const RootSet &Roots);
  void noteTarget(Term Target);

  const Analysis &Known;
  TermPool &Terms;
  invar::Addresses &Addresses;
  History &Memory;
  Provenance InUse{.InHand = true};
  llvm::DenseSet<Term> Noted;
  std::vector<Area> Disguised;
  std::vector<Term> Lent;
};

} // namespace invar

#endif
