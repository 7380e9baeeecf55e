// The interpreter's memory: a value for each concrete address that has one.

#ifndef INVAR_IR_INTERPRETERMEMORY_H
#define INVAR_IR_INTERPRETERMEMORY_H

#include "invar/IR/Statement.h"
#include "invar/IR/TermPool.h"

#include "llvm/ADT/SetVector.h"

namespace invar {

/// All addresses and counts that it is given are concrete.
class InterpreterMemory {
public:
  explicit InterpreterMemory(TermPool &Terms) : Terms(Terms) {}

  /// Its Value is null if the cell is not set.
  Argument read(Term Address) const { return Cells.lookup(Address); }
  void write(Term Address, Argument Contents);
  /// Unsets all cells of a region.
  void forget(const Region &Target);
  void copy(const Region &Target, Term Source, bool Repeat);
  /// Pointer, or its counterpart at To if it points into From.
  Term relocate(Term Pointer, const Region &From, Term To);
  /// Relocates every stored pointer.
  void retarget(const Region &From, Term To);

private:
  using Visitor = llvm::function_ref<void(Term Cell, Term Counterpart)>;

  /// Without a count, a region has those objects in which something was set.
  llvm::SmallVector<Term> objectsOf(const Region &Objects);
  Term counterpart(Term Object, const Region &From, Term To);
  /// Visits the cells in Object that may be set, with their places in Other.
  void forEachCell(Term Object, const Type &Ty, Term Other, Visitor Visit);

  TermPool &Terms;
  llvm::DenseMap<Term, Argument> Cells;
  /// For each array, the elements in which something was set.
  llvm::DenseMap<Term, llvm::SetVector<Term>> Elements;
};

} // namespace invar

#endif
