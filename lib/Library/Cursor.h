// One view of every iterator and of every range.

#ifndef INVAR_LIBRARY_CURSOR_H
#define INVAR_LIBRARY_CURSOR_H

#include "Objects.h"

namespace invar::library {

/// The value of an iterator.
struct Cursor {
  /// The address of an element or, in a node container, of the cell of Order
  /// that holds its id. Either way, neighbours are adjacent.
  Term Position = nullptr;
  const Type *Element = nullptr;
  bool Writable = false;
  /// In a node container, the address of the node with id 0.
  Term Nodes = nullptr;
  /// The node container's class, where it is known.
  const Type *Container = nullptr;
  /// Refers to the element before Position, and moves backwards.
  bool Reversed = false;
  bool Moving = false;
  /// Refers to only this part of the element: a map's key or value.
  std::optional<unsigned> Part = std::nullopt;
  /// In a deque, the generation that the iterator is of.
  Term Generation = nullptr;

  /// Whether the elements are a Region, in order.
  bool isContiguous() const { return !Nodes && !Reversed; }
};

Cursor shifted(Model &M, Cursor From, Term Steps);
Term distance(Model &M, const Cursor &From, const Cursor &To);
/// The distance between two iterators that the user's code relates.
Term checkedDistance(Model &M, const Operand &First, const Operand &Last);
Operand dereference(Model &M, const Cursor &At);
/// States the precondition of dereferencing, where the container is in sight.
void requireDereferenceable(Model &M, const Cursor &At);

using ContainerVisitor = llvm::function_ref<void(Operand, Term IsIt)>;
/// Visits each container that an iterator may belong to. Its class does not
/// say which, as a map and a multimap can share it.
void forEachContainer(Model &M, const Cursor &At, ContainerVisitor Visit);

bool isIterator(const Type *Ty);
/// Source must be an iterator, a pointer or an array.
Cursor cursorOf(Model &M, const Operand &Source);
/// Writes an iterator of any class that can hold the cursor.
void store(Model &M, const Operand &Place, const Cursor &At);
void giveCursor(Model &M, const Cursor &At);

/// Consecutive elements. Quantifiers run over [low, high), which are indices
/// into the storage where they can be, so that they need no shifting.
class View {
public:
  View(Model &M, Cursor Begin, Term Count);

  Term low() const { return Low; }
  Term high() const { return High; }
  Cursor cursor(Term Index) const;
  Cursor end() const { return cursor(High); }
  Operand at(Term Index) const { return dereference(*M, cursor(Index)); }
  /// By distance from the beginning.
  Operand operator[](Term Offset) const;
  /// The index as far from the beginning as Index is in Other.
  Term matching(const View &Other, Term Index) const;
  View slice(Term Offset, Term Length) const;
  Term empty() const;
  Region region() const { return {Begin.Position, Count, Begin.Element}; }

  using Visitor = llvm::function_ref<Term(const Operand &)>;
  /// The index of the first element that passes, or else high().
  Term find(Visitor Test) const;
  Term any(Visitor Test) const;
  Term count(Visitor Test) const;
  void forEach(llvm::function_ref<void(const Operand &)> Body) const;

  Cursor Begin;
  Term Count;

private:
  Model *M;
  Term Low, High;
};

bool isRange(const Type *Ty);
/// Rejects the call unless Source is a range.
View viewOf(Model &M, const Operand &Source);
View viewOf(Model &M, const Operand &First, const Operand &Last);
/// The Count elements from an iterator on, which a precondition says are there.
View viewFrom(Model &M, const Operand &First, Term Count);
/// States that precondition for elements that Iterator has led to.
void requireElements(Model &M, const Operand &Iterator, const View &Elements);

} // namespace invar::library

#endif
