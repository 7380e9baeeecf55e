// Memory as a history of changes. A read looks back through them, so the solver
// sees only functions from addresses to values, and no arrays.

#ifndef INVAR_MEMORY_HISTORY_H
#define INVAR_MEMORY_HISTORY_H

#include "invar/Memory/Addresses.h"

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
  /// If not empty, only the cells whose innermost field is one of these.
  std::set<std::int64_t> Fields;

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
  /// If set, spares the fields of such objects that no pointer can lead into,
  /// but for these.
  std::optional<std::set<std::int64_t>> PointedInto;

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

class History {
public:
  History(const Analysis &Known, TermPool &Terms, Addresses &Places)
      : Known(Known), Terms(Terms), Places(Places) {}

  Epoch *epoch(Epoch Contents);
  template <class Change> Heap after(Heap Before, Change What) {
    return &Nodes.emplace_back(HeapNode{std::move(What), Before});
  }
  Heap choose(Term When, Heap Then, Heap Else);

  Term read(Heap State, const Type *Ty, Term Address);
  /// Whether an object of a type, at an address, lies in an area.
  Term inside(Term Address, const Type *Ty, const Area &Within);
  /// Where it is once the area's contents are at To; itself if it is outside.
  Term relocate(Term Address, const Type *Ty, const Area &From, Term To);

private:
  /// An object of an area, and the way from it down to an address.
  struct Hit {
    Term When, Object;
    std::vector<std::pair<Term, Term>> Steps;
  };

  void locate(const Hit &At, const Type *Ty, const Area &Within,
              unsigned Guesses, std::vector<Hit> &Hits);
  std::vector<Hit> locate(Term Address, const Type *Ty, const Area &Within);
  Term isOneOf(Term Object, const Area &Within);
  Term counterpart(const Hit &At, const Area &Within, Term To, bool Repeat);
  bool spares(const HeapNode::Havoc &Change, Term Address);
  Term unknown(Epoch &Contents, const Type *Ty, Term Address);
  /// Null if the change leaves the cell alone.
  Term readThrough(Heap State, const Type *Ty, Term Address);
  /// As readThrough, for the cell that stands for a whole array of characters.
  Term readContentId(Heap State, const Type *Ty, Term Address,
                     const Field &Characters);

  const Analysis &Known;
  TermPool &Terms;
  Addresses &Places;
  std::deque<HeapNode> Nodes;
  std::deque<Epoch> Epochs;
  /// The ids of the strings whose characters a change has written.
  llvm::DenseMap<Heap, Epoch *> EditedStrings;
  llvm::DenseMap<std::tuple<Heap, const Type *, Term>, Term> Reads;
};

} // namespace invar

#endif
