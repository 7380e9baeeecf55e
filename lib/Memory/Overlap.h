// Whether two accesses that see memory differently have a byte in common.

#ifndef INVAR_MEMORY_OVERLAP_H
#define INVAR_MEMORY_OVERLAP_H

#include "Casts.h"

#include "invar/Memory/History.h"

namespace invar {

/// A case in which a scalar may share bytes with what a change has written.
struct Crossing {
  Term When;
  /// In bytes, from the start of what was written to the scalar; null if that
  /// is not known.
  Term Distance = nullptr;
};

/// Accesses in one view are told apart by their addresses alone. Two views meet
/// where a path goes through a cast or a member of a union, and where an
/// unknown pointer may have done so. The conditions here hold at least when
/// they do.
class Overlap {
public:
  Overlap(const Analysis &Known, TermPool &Terms, invar::Addresses &Addresses,
          History &Memory, Casts &Views);

  /// False if an access can meet another view only by that one's doing.
  bool suspect(Term Address, const Type &Ty);
  bool suspect(const Area &Written);
  std::vector<Crossing> between(const Region &Written, Term Address,
                                const Type &Ty);
  /// One object of an area without bounds: any that overlaps Address.
  Region witness(const Area &Written, const Epoch &Contents, Term Address);
  /// Whether other views constrain the unknown contents of a cell in ways that
  /// the model does not follow.
  bool derived(Term Address, const Type &Ty);

private:
  /// Storage that an access does not see as it is declared.
  struct Lens {
    /// Where the access starts.
    Position Start;
    /// The step that accesses in the same view take from the storage, if any.
    Term Tag = nullptr, Phase = nullptr;
    bool Union = false;
  };
  /// One level of a path.
  struct Level {
    Term Address;
    const Type *Ty;
  };
  /// From the access itself up to a root, a global or an unknown pointer.
  using Levels = llvm::SmallVector<Level>;
  using Sides = std::vector<std::pair<Term, Term>>;

  bool leavesField(Term Address);
  bool leavesRow(Term Address, Term Count);
  Sides sidesOf(Term Address);
  Levels levelsOf(Term Address, const Type &Ty) const;
  std::vector<Lens> lensesOf(const Region &Objects);
  bool overruns(const Position &Start, Term Bytes, bool Plainly);
  Term offsetOf(const History::Hit &At, const Position &Storage);
  void throughLenses(const Region &Seen, const Region &Other, bool Writes,
                     Term When, std::vector<Crossing> &Found);
  const Puns::Storage *behind(const Level &Base, bool Writes);
  bool holdsBytes(Term Pointer, const Type &Ty);
  bool mayPun(const Region &Seen, const Region &Other, bool Writes);

  const Analysis &Known;
  const Puns &Punned;
  TermPool &Terms;
  invar::Addresses &Addresses;
  History &Memory;
  Casts &Views;
  llvm::DenseMap<std::pair<const Area *, unsigned>, const Symbol *> Witnesses;
  llvm::DenseMap<Term, Sides> Choices;
};

} // namespace invar

#endif
