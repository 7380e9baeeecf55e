// Node handles, which hold an element that was taken out of a map or set.

#include "Handles.h"

namespace invar::library {
namespace {

Term engaged(Model &M, const Operand &Handle) {
  return M.get(Handle, slot::Engaged);
}

void setEngaged(Model &M, const Operand &Handle, bool Engaged) {
  M.set(Handle, slot::Engaged, M.Terms.boolean(Engaged));
}

/// A real node stays where it is, so no code runs and pointers stay valid.
void relocate(Model &M, const Operand &From, const Operand &To) {
  bool Plain = !holdsAny(From.Ty, [&](const Type *Part) {
    const Class *Of = Part->Record;
    // A library class that has no model may hide state, unless it is empty.
    return isUserClass(Part) &&
           ((Of->Library && Of->Bytes != 1) || !Of->Invariant.empty() ||
            !M.Host.handWritten(Part).empty());
  });
  if (!M.accept(Plain && From.Ty == To.Ty))
    return;
  Operand Old = lvalue(From.Value, From.Ty);
  construct(M, To, moved(Old));
  M.Code.emit(stmt::Retarget{M.Code.object(From.Value, From.Ty), To.Value});
}

void discard(Model &M) {
  Term Was = engaged(M, M.Self);
  setEngaged(M, M.Self, false);
  M.when(Was, [&] { destroy(M, heldNode(M, M.Self)); });
}

void takeFromPeer(Model &M) {
  const Operand &Source = M.Arguments[0];
  if (M.accept(Source.Ty == M.Self.Ty))
    M.when(engaged(M, Source), [&] {
      hold(M, M.Self, heldNode(M, Source));
      setEngaged(M, Source, false);
    });
}

const Entry Members[] = {
    {"()", 0, 1,
     [](Model &M) {
       setEngaged(M, M.Self, false);
       if (!M.Arguments.empty())
         takeFromPeer(M);
     }},
    {"~", 0, 0, discard},
    {"operator=", 1, 1,
     [](Model &M) {
       discard(M);
       takeFromPeer(M);
       M.giveSelf();
     }},
    {"convert", 0, 0, [](Model &M) { M.give(engaged(M, M.Self)); }},
    {"empty", 0, 0,
     [](Model &M) { M.give(M.Terms.negation(engaged(M, M.Self))); }},
    {"key mapped value", 0, 0,
     [](Model &M) {
       M.Code.require(Hazard::Null, engaged(M, M.Self),
                      "the node handle may be empty");
       Operand Node = heldNode(M, M.Self);
       M.give(M.is("value") ? Node : M.part(Node, M.is("mapped")));
     }},
};

} // namespace

Table handleMembers() { return Members; }

Operand heldNode(Model &M, const Operand &Handle) {
  return M.part(lvalue(Handle.Value, Handle.Ty), slot::Payload);
}

void hold(Model &M, const Operand &Handle, const Operand &Node) {
  relocate(M, Node, heldNode(M, Handle));
  setEngaged(M, Handle, true);
}

void surrender(Model &M, const Operand &Handle, const Operand &Node) {
  relocate(M, heldNode(M, Handle), Node);
  setEngaged(M, Handle, false);
}

} // namespace invar::library
