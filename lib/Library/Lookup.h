// Finds a key in a map or set, or the place for it.

#ifndef INVAR_LIBRARY_LOOKUP_H
#define INVAR_LIBRARY_LOOKUP_H

#include "Nodes.h"

namespace invar::library {

class Lookup {
public:
  Lookup(Model &M, const Operand &Table, const Operand &Wanted);

  Term count();
  /// The first position whose key is not before the wanted one, or is after it.
  Term bound(bool Upper);
  /// Adds a node that Build constructs, and gives its position. Among
  /// equivalent keys it goes last, or as near to the position Hint as it can.
  Term add(llvm::function_ref<void(const Operand &Node)> Build,
           Term Hint = nullptr);
  /// Adds the node at a position of another table, whose key is the wanted one.
  void take(NodeStore &Other, Term From);
  /// The position of any of the matches, if one is Found.
  Term anyMatch();
  Term positionOrEnd() { return M.Terms.ite(Found, Position, Store.size()); }
  Operand node() { return Store.node(Id); }

  NodeStore Store;
  /// Position and Id are those of the first match, if one is Found.
  Term Found, Position, Id;

private:
  Operand keyAt(Term At) { return Store.keyOf(Store.node(Store.idAt(At))); }
  Term codeAt(Term At) {
    return Store.Keys.idIsCode() ? Store.idAt(At) : Store.codeOf(keyAt(At));
  }
  Term byPolicy(const Operand &Left, const Operand &Right) {
    return M.truth(
        invoke(M, constant(M.part(Table, slot::Compare)), {Left, Right}));
  }
  bool mayMatchSeveral() const;
  Term matches(Term At);
  Term place(Term Hint);
  Term newId() { return Store.Keys.idIsCode() ? Id : Store.freshId(); }

  Model &M;
  Operand Table, Key;
  Term Code = nullptr;
};

} // namespace invar::library

#endif
