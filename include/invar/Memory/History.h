// Memory as a history of changes. A read looks back through them, so the solver
// sees only functions from addresses to values, and no arrays.

#ifndef INVAR_MEMORY_HISTORY_H
#define INVAR_MEMORY_HISTORY_H

#include "invar/Memory/Addresses.h"

#include <memory>

namespace invar {

/// Unknown contents: one function for each type of cell.
struct Epoch {
  std::string Approximation;
  Location Where;
  Provenance Pointers;
  bool Initial = false;
  Moment Born;
  std::map<std::tuple<TypeKind, unsigned, bool>, const Symbol *> Cells;
};

/// Some objects, with all that is inside them.
struct Area {
  /// Without a Begin, all objects of its type that Tags lead to from Anchor, or
  /// from anywhere if that is null.
  Region Objects;
  Term Anchor = nullptr;
  std::vector<Term> Tags;

  bool operator==(const Area &Other) const;
};

/// A change to unknown contents.
struct Damage {
  /// All of memory if missing.
  std::optional<Area> Within;
  /// Spares constants, and roots that the epoch's pointers cannot point into.
  bool FromOutside = false;
  /// Spares what objects with an invariant own.
  bool SparesAnnotated = false;
  /// If set, spares these fields with all that they own.
  const FieldSet *Spared = nullptr;
  /// It happens through an unknown pointer, so it spares what none can point
  /// to.
  bool ViaPointer = false;

  bool operator==(const Damage &) const = default;
};

struct HeapNode;
using Heap = const HeapNode *;

struct HeapNode {
  struct Write {
    Term Address;
    const Type *Ty;
    Term Value;
  };
  struct Choice {
    Term When;
    Heap Then;
  };
  struct Havoc {
    Damage What;
    Epoch *Contents;
  };
  struct Copy {
    Area Target;
    Term Source;
    bool Repeat;
    Heap From;
  };
  struct Fill {
    Area Target;
    Term Offset, Value;
  };
  /// Pointers into From go to To, or else to wherever Lost says.
  struct Retarget {
    Area From;
    Term To;
    Epoch *Lost;
  };

  std::variant<Write, Choice, Havoc, Copy, Fill, Retarget> Change;
  Heap Before;
};

class Casts;
class ContentIds;
class OtherViews;
class Overlap;

/// The one place that decides whether two accesses overlap. A read sees a write
/// in its own view exactly. Of one in another view of the same bytes it sees a
/// whole scalar, zeros, or what a copy has brought; and else an approximation.
class History {
public:
  /// An object of an area, and the way from it down to an address. There is no
  /// Object if the way is too long to follow.
  struct Hit {
    Term When, Object;
    std::vector<std::pair<Term, Term>> Steps;
  };

  History(const Analysis &Known, TermPool &Terms, invar::Addresses &Addresses);
  History(const History &) = delete;
  History &operator=(const History &) = delete;
  ~History();

  Epoch *epoch(Epoch Contents);
  template <class Change> Heap after(Heap Before, Change What) {
    return &Nodes.emplace_back(HeapNode{std::move(What), Before});
  }
  Heap choose(Term When, Heap Then, Heap Else);

  Term read(Heap State, const Type *Ty, Term Address);
  /// Where the owner in a cell points if that is to a field of its own object.
  /// In an array it is the first element, or else the one at the index of Like.
  Term ownTarget(Term Cell, const Field &Member, Term Like);
  /// The result of a cast whose operands have been evaluated.
  Term cast(const stmt::Cast &S);
  /// Whether two scalars, each given by its address, may share a byte.
  bool mayOverlap(const Argument &A, const Argument &B);
  /// The ways in which an object of a type, at an address, lies in an area.
  std::vector<Hit> locate(Term Address, const Type *Ty, const Area &Within);
  /// Whether an object of a type, at an address, lies in an area.
  Term inside(Term Address, const Type *Ty, const Area &Within);
  /// Where it is once the area's contents are at To; itself if it is outside.
  Term relocate(Term Address, const Type *Ty, const Area &From, Term To);

private:
  friend class ContentIds;
  friend class OtherViews;

  bool mayBe(const Type &Whole, const Type *Part) const;
  void locate(const Hit &At, const Type *Ty, const Area &Within,
              unsigned Guesses, std::vector<Hit> &Hits);
  Term mayLieDeeper(Term Object, const Area &Within);
  Term isOneOf(Term Object, const Area &Within);
  Term counterpart(const Hit &At, const Area &Within, Term To, bool Repeat);
  bool spares(const HeapNode::Havoc &Change, Term Address);
  Term unknown(Epoch &Contents, const Type *Ty, Term Address);
  Term cell(Epoch &Contents, const Type *Ty, Term Address);
  /// Null if the change leaves the cell alone.
  Term readThrough(Heap State, const Type *Ty, Term Address, bool Suspect);

  const Analysis &Known;
  TermPool &Terms;
  invar::Addresses &Addresses;
  std::unique_ptr<Casts> Views;
  std::unique_ptr<Overlap> Overlaps;
  std::unique_ptr<OtherViews> Across;
  std::unique_ptr<ContentIds> Strings;
  const Symbol *Deeper = nullptr;
  std::int64_t DeepQuestions = 0;
  /// Those that the present call of locate() has tried.
  unsigned Branches = 0;
  std::deque<HeapNode> Nodes;
  std::deque<Epoch> Epochs;
  llvm::DenseMap<std::tuple<Heap, const Type *, Term>, Term> Reads;
};

} // namespace invar

#endif
