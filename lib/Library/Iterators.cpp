// Members of iterators, and the functions of <iterator>.

#include "Nodes.h"

namespace invar::library {
namespace {

Cursor step(Model &M, const Cursor &From, Term Steps) {
  Cursor To = shifted(M, From, Steps);
  if (From.Nodes) {
    assumeOrderAround(M, From);
    assumeOrderAround(M, To);
    if (!Steps->isConstant() || abs(Steps->Value) > 1)
      assumeOrderOfAll(M, From);
  }
  return To;
}

void moveBy(Model &M, const Operand &Iterator, Term Steps) {
  Cursor To = step(M, cursorOf(M, Iterator), Steps);
  // Only the position is written, so that a loop is seen to change no more.
  Operand Place = Iterator;
  while (!M.rejected() && !Place.Ty->isScalar())
    Place = M.part(Place, slot::Only);
  if (!M.rejected())
    M.Code.write(Place.Ty, Place.Value, To.Position);
}

Term signedSteps(Model &M, Term Steps) {
  return M.Name.contains('-') || M.is("prev") ? M.Terms.minus(Steps) : Steps;
}

void increment(Model &M) {
  bool Postfix = M.Call.Result.Value;
  if (Postfix)
    giveCursor(M, cursorOf(M, M.Self));
  moveBy(M, M.Self, signedSteps(M, M.number(1)));
  if (!Postfix)
    M.giveSelf();
}

void arithmetic(Model &M) {
  Operand Iterator = M.Self, Other = M.Arguments[0];
  if (isInteger(Iterator))
    std::swap(Iterator, Other);
  if (isInteger(Other))
    giveCursor(
        M, shifted(M, cursorOf(M, Iterator), signedSteps(M, M.scalar(Other))));
  else
    M.give(checkedDistance(M, Other, Iterator));
}

void giveReferent(Model &M) {
  Cursor At = cursorOf(M, M.Self);
  if (!M.Arguments.empty())
    At = shifted(M, At, M.integer(0));
  requireDereferenceable(M, At);
  Operand Element = dereference(M, At);
  if (M.is("operator->"))
    M.give(Element.Value);
  else
    M.give(Element);
}

const Entry Members[] = {
    {"()", 0, 0,
     [](Model &M) {
       for (unsigned Slot = 0; Slot < M.Self.Ty->Record->Fields.size(); ++Slot)
         construct(M, M.part(M.Self, Slot), {});
     }},
    {"() operator=", 1, 1,
     [](Model &M) {
       store(M, M.Self, cursorOf(M, M.Arguments[0]));
       if (M.is("operator="))
         M.giveSelf();
     }},
    {"operator* operator->", 0, 0, giveReferent},
    {"operator[]", 1, 1, giveReferent},
    {"operator++ operator--", 0, 1, increment},
    {"operator+= operator-=", 1, 1,
     [](Model &M) {
       moveBy(M, M.Self, signedSteps(M, M.integer(0)));
       M.giveSelf();
     }},
    {"operator+ operator-", 1, 1, arithmetic},
    {"base", 0, 0, [](Model &M) { M.give(M.part(M.Self, slot::Only)); }},
};

const Entry Inserter[] = {
    {"()", 1, 1,
     [](Model &M) { M.set(M.Self, slot::Only, M.Arguments[0].Value); }},
    {"operator* operator++", 0, 1, [](Model &M) { M.give(M.Self); }},
    {"operator=", 1, 1,
     [](Model &M) {
       M.call(lvalue(M.get(M.Self, slot::Only), typeArgument(M.Self.Ty, 0)),
              libraryName(M.Self.Ty).starts_with("back") ? "push_back"
                                                         : "push_front",
              M.Arguments);
       M.giveSelf();
     }},
};

void rangeAccess(Model &M) {
  const Operand &Source = M.Arguments[0];
  if (!M.accept(isRange(Source.Ty)))
    return;
  llvm::StringRef Member = M.is("ssize distance") ? "size" : M.Name;
  if (Source.Ty->Kind == TypeKind::Record) {
    M.Call.Result = M.call(Source, Member, {}, M.Call.Result);
    return;
  }
  View All = viewOf(M, Source);
  if (Member == "size" || Member == "empty")
    M.give(Member == "size" ? All.Count : All.empty());
  else
    giveCursor(M, Member.ends_with("end") != M.is("rbegin crbegin rend crend")
                      ? All.end()
                      : All.Begin);
}

const Entry Functions[] = {
    {"begin end cbegin cend rbegin rend crbegin crend size ssize empty data "
     "distance",
     1, 1, rangeAccess},
    {"distance", 2, 2,
     [](Model &M) {
       M.give(checkedDistance(M, M.Arguments[0], M.Arguments[1]));
       assumeOrderOfAll(M, cursorOf(M, M.Arguments[0]));
     }},
    {"next prev", 1, 2,
     [](Model &M) {
       Term Steps = M.Arguments.size() == 2 ? M.integer(1) : M.number(1);
       giveCursor(M,
                  step(M, cursorOf(M, M.Arguments[0]), signedSteps(M, Steps)));
     }},
    {"advance", 2, 2,
     [](Model &M) { moveBy(M, M.Arguments[0], M.integer(1)); }},
    {"make_reverse_iterator make_move_iterator", 1, 1,
     [](Model &M) { giveCursor(M, cursorOf(M, M.Arguments[0])); }},
    {"back_inserter front_inserter", 1, 1,
     [](Model &M) {
       if (M.accept(M.returns(Family::Inserter)))
         M.set(M.result(), slot::Only, M.Arguments[0].Value);
     }},
    {"iter_swap", 2, 2,
     [](Model &M) {
       swap(M, dereference(M, cursorOf(M, M.Arguments[0])),
            dereference(M, cursorOf(M, M.Arguments[1])));
     }},
};

} // namespace

Table iteratorMembers() { return Members; }
Table inserterMembers() { return Inserter; }
Table iteratorFunctions() { return Functions; }

} // namespace invar::library
