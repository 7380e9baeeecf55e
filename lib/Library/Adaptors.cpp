// Members of stack, queue and priority_queue.
//
// A priority queue keeps its elements in order, the top last.

#include "Containers.h"

namespace invar::library {
namespace {

Operand container(Model &M) { return M.part(M.Self, slot::Only); }

bool isPriorityQueue(Model &M) {
  return familyOf(M.Self.Ty) == Family::PriorityQueue;
}

void forward(Model &M, llvm::StringRef Member) {
  M.Call.Result = M.call(container(M), Member, M.Arguments, M.Call.Result);
}

Term outranks(Model &M, const Operand &Left, const Operand &Right) {
  return M.truth(invoke(M, M.part(M.Self, slot::Priority),
                        {constant(Right), constant(Left)}));
}

void assumeOrdered(Model &M) {
  View All = viewOf(M, container(M));
  M.Code.assume(M.all(All.low(), All.high(), [&](Term Later) {
    return M.all(All.low(), Later, [&](Term Earlier) {
      return M.Terms.negation(outranks(M, All.at(Earlier), All.at(Later)));
    });
  }));
}

void push(Model &M) {
  if (!isPriorityQueue(M))
    return forward(M, "emplace_back");
  if (!M.accept(isRange(container(M).Ty)))
    return;
  Term Place = M.Code.choose(sizeType(M.Unit));
  M.Code.assume(M.Terms.lessEqual(Place, viewOf(M, container(M)).Count));
  insert(M, container(M), Place, Supply::one(M, M.Arguments));
  assumeOrdered(M);
}

void constructAdaptor(Model &M) {
  if (!isPriorityQueue(M))
    return construct(M, container(M), M.Arguments);
  if (!M.accept(M.Arguments.size() <= 1))
    return;
  construct(M, M.part(M.Self, slot::Priority), M.Arguments);
  construct(M, container(M), {});
}

const Entry Members[] = {
    {"()", 0, 2, constructAdaptor},
    {"size empty front back", 0, 0, [](Model &M) { forward(M, M.Name); }},
    {"top", 0, 0,
     [](Model &M) {
       if (isPriorityQueue(M))
         assumeOrdered(M);
       forward(M, "back");
     }},
    {"push emplace", 0, Many, push},
    {"pop", 0, 0,
     [](Model &M) {
       forward(M,
               familyOf(M.Self.Ty) == Family::Queue ? "pop_front" : "pop_back");
     }},
};

} // namespace

Table adaptorMembers() { return Members; }

} // namespace invar::library
