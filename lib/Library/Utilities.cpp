// Functions of <utility>, <tuple>, <functional> and <memory>, and min and max.

#include "Cursor.h"

namespace invar::library {
namespace {

void get(Model &M) {
  const Operand &Source = M.Arguments[0];
  const auto &Values = M.Call.ValueArguments;
  if (!M.accept(!Values.empty() && Values[0]))
    return;
  std::int64_t Index(*Values[0]);
  if (familyOf(Source.Ty) == Family::Array)
    M.give(viewOf(M, Source)[M.number(Index)]);
  else if (M.accept(familyOf(Source.Ty) == Family::Tuple ||
                    familyOf(Source.Ty) == Family::Subrange))
    M.give(M.part(Source, Index));
}

void exchange(Model &M) {
  const Operand &Place = M.Arguments[0];
  M.give(moved(Place));
  auto Replace = [&] { assign(M, Place, M.Arguments[1]); };
  if (runsOnDestroy(M, Place.Ty))
    M.onThrow(Replace, [&] { destroy(M, M.result()); });
  else
    Replace();
}

Term precedes(Model &M, const Operand &Left, const Operand &Right,
              unsigned Comparator) {
  if (M.Arguments.size() <= Comparator)
    return compare(M, "<", Left, Right);
  return M.truth(invoke(M, M.Arguments[Comparator], {Left, Right}));
}

/// The result is a reference to one of the two.
Operand pick(Model &M, Term Condition, const Operand &Then,
             const Operand &Else) {
  M.accept(Then.Ty == Else.Ty);
  return lvalue(M.Code.keep(M.Terms.ite(Condition, M.inMemory(Then).Value,
                                        M.inMemory(Else).Value)),
                Then.Ty, false);
}

void extremeOfTwo(Model &M) {
  const Operand &A = M.Arguments[0], &B = M.Arguments[1];
  if (M.accept(A.Ty == B.Ty))
    M.give(pick(M, M.is("min") ? precedes(M, B, A, 2) : precedes(M, A, B, 2), B,
                A));
}

void bothExtremes(Model &M) {
  const Operand &A = M.Arguments[0], &B = M.Arguments[1];
  if (!M.accept(A.Ty == B.Ty && M.returns(Family::Tuple)))
    return;
  Term Swapped = M.Code.keep(precedes(M, B, A, 2));
  M.call(M.result(), Model::Construct,
         {pick(M, Swapped, B, A), pick(M, Swapped, A, B)});
}

void clamp(Model &M) {
  const Operand &Value = M.Arguments[0], &Low = M.Arguments[1],
                &High = M.Arguments[2];
  auto Below = [&] { return precedes(M, Value, Low, 3); };
  auto Above = [&] { return precedes(M, High, Value, 3); };
  auto Inverted = [&] { return precedes(M, High, Low, 3); };
  auto Exactly = [&] {
    M.require(M.Terms.negation(Inverted()),
              "the lower bound may exceed the upper one");
  };
  if (callsIn(M, [&] { Inverted(); }).empty())
    Exactly();
  else
    // Libraries differ in how often they compare.
    M.ifPure(
        M.number(0), M.number(1), [&](Term) { Inverted(); }, Exactly,
        [&] { M.repeated([&] { Inverted(); }); });
  Operand Capped = pick(M, Above(), High, Value);
  M.give(pick(M, Below(), Low, Capped));
}

Operand pointee(Model &M) {
  return dereference(M, cursorOf(M, M.Arguments[0]));
}

const Entry Functions[] = {
    {"assume_aligned to_address", 1, 1,
     [](Model &M) {
       M.give(M.Arguments[0].Ty->isScalar() ? M.scalar(M.Arguments[0])
                                            : pointee(M).Value);
     }},
    {"swap", 2, 2,
     [](Model &M) {
       const Operand &Left = M.Arguments[0], &Right = M.Arguments[1];
       // The name std::swap does not find a class's own swap.
       if (M.Ranges || familyOf(Left.Ty) != Family::None ||
           !isKind(Left.Ty, TypeKind::Record))
         swap(M, Left, Right);
       else if (M.accept(Left.Ty == Right.Ty))
         swapByMoves(M, Left, Right);
     }},
    {"exchange", 2, 2, exchange},
    {"get", 1, 1, get},
    {"make_pair make_tuple tie forward_as_tuple ref cref", 0, Many,
     [](Model &M) { M.call(M.result(), Model::Construct, M.Arguments); }},
    {"make_optional", 0, Many,
     [](Model &M) {
       if (!M.accept(M.returns(Family::Optional)))
         return;
       construct(M, M.part(M.result(), slot::Payload), M.Arguments);
       M.set(M.result(), slot::Engaged, M.Terms.boolean(true));
     }},
    {"invoke", 1, Many,
     [](Model &M) {
       giveReturned(M, [&] {
         return invoke(M, M.Arguments[0], Operands(M.Arguments).drop_front());
       });
     }},
    {"bind_front", 1, Many,
     [](Model &M) {
       if (M.accept(M.returns(Family::Binder)))
         for (auto [Slot, Each] : llvm::enumerate(M.Arguments))
           construct(M, M.part(M.result(), Slot), Each);
     }},
    {"minmax", 2, 3, bothExtremes},
    {"min max", 2, 3, extremeOfTwo},
    {"clamp", 3, 4, clamp},
    {"construct_at", 1, Many,
     [](Model &M) {
       Operand Place = pointee(M);
       construct(M, Place, Operands(M.Arguments).drop_front());
       M.give(Place.Value);
     }},
    {"destroy_at", 1, 1, [](Model &M) { destroy(M, pointee(M), true); }},
    {"abort terminate exit _Exit quick_exit trap", 0, 1,
     [](Model &M) {
       if (M.is("exit quick_exit"))
         M.Code.emit(stmt::Disclose{
             "a call that ends the program, such as 'exit', runs no destructor "
             "or handler that finds an invariant broken"});
       M.Code.emit(stmt::Stop{});
     }},
};

} // namespace

Table utilityFunctions() { return Functions; }

} // namespace invar::library
