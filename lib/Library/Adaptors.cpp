// Members of stack, queue and priority_queue.
//
// A priority queue keeps its elements in order, the top last. If its comparison
// reads anything but them, that order may have been upset since.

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

Term isOrdered(Model &M) {
  View All = viewOf(M, container(M));
  return M.all(All.low(), All.high(), [&](Term Later) {
    return M.all(All.low(), Later, [&](Term Earlier) {
      return M.Terms.negation(outranks(M, All.at(Earlier), All.at(Later)));
    });
  });
}

/// The offset of the top of a priority queue whose order may have changed.
Term unsettledTop(Model &M) {
  Term Last = M.Terms.plus(viewOf(M, container(M)).Count, -1);
  M.require(M.Terms.lessEqual(M.number(0), Last),
            "'" + M.Name.str() + "' may be called on an empty container");
  return M.select(
      isOrdered(M), [&] { return Last; },
      [&] {
        Term Any = M.Code.choose(
            sizeType(M.Unit),
            "the priorities of the elements in a queue may have changed");
        M.Code.assume(M.Terms.lessEqual(Any, Last));
        return Any;
      });
}

void top(Model &M) {
  if (isPriorityQueue(M) && M.accept(isRange(container(M).Ty))) {
    if (M.Call.OrderMayChange)
      return M.give(viewOf(M, container(M))[unsettledTop(M)]);
    M.Code.assume(isOrdered(M));
  }
  forward(M, "back");
}

void pop(Model &M) {
  if (isPriorityQueue(M) && M.accept(isRange(container(M).Ty))) {
    if (M.Call.OrderMayChange)
      return erase(M, container(M), unsettledTop(M), M.number(1));
    // Shows the frontend what the comparison reads.
    M.Code.collect([&] { isOrdered(M); });
  }
  forward(M, familyOf(M.Self.Ty) == Family::Queue ? "pop_front" : "pop_back");
}

void push(Model &M) {
  if (!isPriorityQueue(M))
    return forward(M, "emplace_back");
  if (!M.accept(isRange(container(M).Ty)))
    return;
  Term WasOrdered =
      M.Call.OrderMayChange ? isOrdered(M) : M.Terms.boolean(true);
  Term Place = M.Code.choose(sizeType(M.Unit));
  M.Code.assume(M.Terms.lessEqual(Place, viewOf(M, container(M)).Count));
  insert(M, container(M), Place, Supply::one(M, M.Arguments));
  M.Code.assume(M.Terms.implies(WasOrdered, isOrdered(M)));
}

void constructAdaptor(Model &M) {
  if (!isPriorityQueue(M))
    return construct(M, container(M), M.Arguments);
  // It takes (comparison, container) or (first, last, comparison), or fewer.
  Operands Given = M.Arguments;
  Operand Priority = M.part(M.Self, slot::Priority);
  const bool FromRange = Given.size() >= 2 && Given[0].Ty == Given[1].Ty;
  Operands Elements =
      FromRange ? Given.take_front(2) : Given.drop_front(!Given.empty());
  construct(M, Priority, FromRange ? Given.drop_front(2) : Given.take_front());
  construct(M, container(M), Elements);
  if (!Elements.empty() && M.accept(FromRange || Given.size() == 2))
    M.call({}, "std::ranges::sort", {container(M), constant(Priority)});
}

const Entry Members[] = {
    {"()", 0, 3, constructAdaptor},
    {"size empty front back", 0, 0, [](Model &M) { forward(M, M.Name); }},
    {"top", 0, 0, top},
    {"push emplace", 0, Many, push},
    {"pop", 0, 0, pop},
};

} // namespace

Table adaptorMembers() { return Members; }

} // namespace invar::library
