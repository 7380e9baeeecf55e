// What can be told about addresses without the solver.

#ifndef INVAR_MEMORY_ADDRESSES_H
#define INVAR_MEMORY_ADDRESSES_H

#include "invar/Analysis/Analysis.h"
#include "invar/Support/Budget.h"

#include "llvm/ADT/SparseBitVector.h"

namespace invar {

using RootSet = llvm::SparseBitVector<>;

/// An object that the routine creates.
struct Root {
  const Type *Ty = nullptr;
  std::string Name;
  bool Dynamic = false;
  /// The roots to which pointers have been stored in it.
  RootSet Holds;
  /// Every pointer that has been stored in it, with the path of the store.
  std::vector<std::pair<Term, Argument>> Pointers;
  /// Members that code out of sight may know, though it does not know the
  /// whole.
  llvm::SetVector<Term> Lent;
  /// The Owner cell that took it last.
  Term OwnedBy = nullptr;
};

/// What an unknown pointer may point into, besides objects from outside and
/// their exposed fields.
struct Provenance {
  RootSet Roots;
  std::set<std::int64_t> Fields;
  bool NonNull = false;
  /// It may be one of the pointers that the routine has had in hand.
  bool InHand = false;
  /// Roots into whose Lent members it may point.
  RootSet Lenders;
};

/// A point in the execution. Symbols and roots are older or newer than it.
struct Moment {
  unsigned Symbols = 0, Roots = 0;
};

/// An object that an address lies in.
struct Enclosing {
  Term When, Object;
  const Class *Of;
  /// The tags from the object down to the address, with OwnedStep for each step
  /// from an Owner cell to what it owns.
  std::vector<std::int64_t> Path;
  /// The latest target that an unknown pointer on the way is taken to be.
  Term Guessed = nullptr;
};

constexpr std::int64_t OwnedStep = 0;

/// An array of Seen that lies over the bytes of an array of Storage, or of one
/// such object. Its address is At(the first Storage, its tag, phase), where the
/// phase is the offset of its element 0 in bytes, and less than one element.
struct View {
  const Type *Storage, *Seen;

  std::int64_t tag() const;
};

/// A choice between two addresses.
struct Fork {
  Term When, Then, Else;
};

class Addresses {
public:
  /// File, if set, pays for the searches.
  Addresses(const Analysis &Known, TermPool &Terms, unsigned Allowance,
            Budget *File)
      : Allowance(Allowance), Known(Known), File(File), Terms(Terms) {}

  /// The statements that the routine may execute, which bounds the search too.
  unsigned Allowance;
  /// The parts of objects with an invariant that the routine has pointed to.
  llvm::SetVector<Term> Targets;

  /// Counts one step of a search that works on Subject. One statement can need
  /// exponentially many, so this throws LimitReached past the limit.
  void spend(Term Subject);

  Term allocate(Root Object);
  Term addressOf(unsigned Number);
  Root &root(unsigned Number) { return Roots[Number]; }
  /// The root that an address plainly lies in.
  static std::optional<unsigned> rootOf(Term Address);
  /// All that it may lie in.
  RootSet rootsIn(Term Address) const;

  Moment now() { return {++Clock, static_cast<unsigned>(Roots.size())}; }
  const Symbol *declare(Symbol Sym, Provenance From, Moment Born);
  /// Whether a term depends on a symbol or a root that is newer than Then.
  bool newer(Term Value, Moment Then) const;

  Term same(Term A, Term B);
  Term hasTag(Term Address, Term Tag);
  Term nonNull(Term A);
  /// Whether the way to where an unknown pointer points may have a tag.
  bool mayHaveTag(Term Opaque, std::int64_t Tag) const;
  /// Lets unknown pointers point wherever Pointer does.
  void admit(Provenance &Unknown, Term Pointer);
  /// One unknown element stands for each of an array.
  Term anyElement(Term First);
  /// The innermost choice on the way to an address, if there is any.
  std::optional<Fork> forkIn(Term Address);
  /// Whether Part is plainly inside Whole, or owned by it, and is not Whole.
  static bool plainlyInside(Term Part, Term Whole);
  /// The same for any choice on the way, and for a scalar of an object that may
  /// be Whole.
  bool mayBePartOf(Term Part, Term Whole);
  /// Whether two pointers may be equal although their paths differ: Part is
  /// stored in Whole, where it may come first, or is in another view.
  bool mayOverlap(Term Part, Term Whole) const;

  /// The field that an address plainly is.
  const Field *fieldAt(Term Address) const;
  std::optional<View> viewAt(Term Address) const;
  std::optional<View> viewWithTag(std::int64_t Tag) const;
  /// Whether the way to an address may lead through a view or a union.
  bool sharesBytes(Term Address);
  const Puns &puns() const;
  /// The type of the object at an address; null if unknown.
  const Type *typeAt(Term Address) const;
  /// The objects that own what is at an address, innermost first.
  std::vector<Enclosing> enclosing(Term Address, bool FollowOwnedBy = false);

private:
  friend class OwnerSearch;

  struct Birth {
    Provenance From;
    unsigned Time;
  };

  Term compare(Term A, Term B);
  Term sameTag(Term A, Term B);
  const Birth *birthOf(Term Opaque) const;
  bool mayDifferOnlyInView(Term A, Term B) const;

  const Analysis &Known;
  Budget *File;
  std::uint64_t Spent = 0;
  TermPool &Terms;
  std::deque<Root> Roots;
  llvm::DenseMap<const Symbol *, Birth> Births;
  llvm::DenseMap<std::pair<Term, Term>, Term> Comparisons;
  llvm::DenseMap<Term, bool> Sharing;
  llvm::DenseMap<Term, Term> AnyIndex;
  unsigned Clock = 0;
};

/// The tag of an address that is an At with a constant one.
std::optional<std::int64_t> plainTag(Term Address);
bool isViewTag(std::int64_t Tag);
/// Whether a pointer is the unknown value of an Owner cell.
bool isOwned(Term Pointer);
/// Whether a term is an approximate unknown that is no function of its inputs.
bool isUnmodelled(Term Value);

} // namespace invar

#endif
