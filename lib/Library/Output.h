// Where an algorithm writes, one element after another.

#ifndef INVAR_LIBRARY_OUTPUT_H
#define INVAR_LIBRARY_OUTPUT_H

#include "Cursor.h"

namespace invar::library {

/// The ranges form of an algorithm gives a record of several iterators.
inline void giveOutput(Model &M, const Cursor &At) {
  if (M.returnsNothing() || isIterator(M.Call.Result.Ty))
    giveCursor(M, At);
  else
    M.giveArbitrary(M.inexact("the result"));
}

class Output {
public:
  Output(Model &M, const Operand &Iterator) : M(M), Iterator(Iterator) {
    if (!isInserter())
      Begin = cursorOf(M, Iterator);
  }

  bool isInserter() const { return familyOf(Iterator.Ty) == Family::Inserter; }
  /// The type of what is written.
  const Type *element() const {
    if (!isInserter())
      return Begin.Element;
    const Type *Container = typeArgument(Iterator.Ty, 0);
    return isRange(Container) ? elementType(Container) : nullptr;
  }
  void put(Term Offset, const Operand &Value) {
    if (isInserter())
      M.call(Iterator, "operator=", Value);
    else if (!M.rejected())
      assign(M, dereference(M, shifted(M, Begin, Offset)), Value);
  }
  /// States that Count elements can be written.
  void requireRoom(Term Count) {
    if (!isInserter())
      requireElements(M, Iterator, View(M, Begin, Count));
  }
  void finish(Term Count) {
    if (!isInserter())
      giveOutput(M, shifted(M, Begin, Count));
    else if (M.Call.Result.Ty == Iterator.Ty)
      M.give(Iterator);
    else
      M.giveArbitrary(M.inexact("the result"));
  }

  Cursor Begin;

private:
  Model &M;
  Operand Iterator;
};

} // namespace invar::library

#endif
