// The storage of lists, maps and sets.
//
// A node has an integer id and lives at that index of the elements, so it never
// moves. Order gives the id at each position and Position the reverse. Where
// keys can be coded as integers, the id of a node is the code of its key, and
// an absent key has a position out of range. An iterator points at a cell of
// Order, and follows its node when positions shift; Memory/NodeIterators does
// that for changes that are not known.

#ifndef INVAR_LIBRARY_NODES_H
#define INVAR_LIBRARY_NODES_H

#include "Cursor.h"

namespace invar::library {

/// What the class of a table says about its keys.
struct Keying {
  explicit Keying(const Type *Table);

  const Type *Key = nullptr;
  bool Map = false, Unique = false, Hashed = false;
  /// Keys are equivalent exactly if their codes are equal.
  bool Coded = false;
  /// The key is a reference_wrapper, and has the code of what it refers to.
  bool Indirect = false;
  /// If Coded, whether a lookup may bring a key of another type.
  bool Transparent = false;
  /// Codes rise (1) or fall (-1) with the position; 0 if neither is known.
  int Direction = 0;

  /// A floating-point key is its own code.
  bool idIsCode() const {
    return Coded && Unique && Key->Kind != TypeKind::Float;
  }
};

class NodeStore {
public:
  NodeStore(Model &M, Operand Container);

  Term size() { return M.get(Self, slot::Size); }
  /// The id at a position. If that is in range, assumes all that is known of
  /// its node.
  Term idAt(Term Position);
  Operand node(Term Id);
  Operand keyOf(const Operand &Node);
  Term codeOf(const Operand &Key);
  Term positionOf(Term Id);
  Term contains(Term Id);
  Cursor cursor(Term Position);
  /// Whether a key with code Left goes before one with code Right.
  Term before(Term Left, Term Right);
  void assumeSorted();
  /// Assumes that the keys at two positions are in order, if both are in range.
  void assumeInOrder(Term Earlier, Term Later);
  /// States that what the key of a node refers to is as it was.
  void requireSteadyKey(Term Id);
  /// A copy of the ids at all positions, which later changes leave as it is.
  View snapshot();

  Term freshId();
  /// Enters a node that is already constructed.
  void link(Term Id, Term Position);
  /// Takes nodes out without destroying them.
  void unlink(Term Position, Term Count);
  void erase(Term Position, Term Count);
  /// Makes it empty, whatever it was.
  void initialize();
  void clear();
  /// Moves the Count nodes at From so that they start at To.
  void rotate(Term From, Term Count, Term To);
  /// Permutes the nodes. Source gives the old position for a new one, and
  /// Destination the reverse; both may only build terms.
  void reorder(AtIndex Source, AtIndex Destination);
  /// Moves the node at From in another container here, with pointers and
  /// iterators to it.
  void take(NodeStore &Other, Term From, Term Id, Term To);
  /// Likewise for all the nodes of another list.
  void takeAll(NodeStore &Other, Term To);
  /// Leaves the iterators at some positions without a node.
  void invalidate(Term Position, Term Count);

  Keying Keys;

private:
  Term cell(Term Position);
  Term rawId(Term Position);
  Term codeAt(Term Position);
  /// Assumes what is known of the key of a node, if that is Present.
  void assumeOfNode(Term Id, Term Present);
  Term inOrder(Term Earlier, Term Later);
  void destroyNodes(Term Position, Term Count);
  /// Gives each id the position that Update computes from its old one.
  void renumber(llvm::function_ref<Term(Term Id, Term Old)> Update);
  Region cells(Term Position, Term Count);

  Model &M;
  TermPool &Terms;
  Operand Self;
};

/// The address of the node that an iterator refers to.
Term nodeAt(Model &M, const Cursor &At);
/// Assumes that the keys around an iterator are in order.
void assumeOrderAround(Model &M, const Cursor &At);
/// Assumes that all keys in an iterator's container are in order, if the call
/// may depend on that.
void assumeOrderOfAll(Model &M, const Cursor &At);

} // namespace invar::library

#endif
