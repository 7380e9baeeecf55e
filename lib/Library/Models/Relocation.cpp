// Where a described container moves elements that the standard one leaves.

#include "Relocation.h"

#include "../Cursor.h"

namespace invar::library {
namespace {

constexpr llvm::StringLiteral
    Inserting = "insert emplace emplace_hint try_emplace insert_or_assign "
                "push_back emplace_back push_front emplace_front append "
                "append_range operator+= assign replace resize reserve rehash",
    Erasing = "erase std::erase pop_back pop_front remove remove_if replace "
              "resize extract";

/// Runs the hand-written copy, move and destruction of any elements.
void moveElements(Model &M, const Operand &Container) {
  const Type *Element = elementType(Container.Ty);
  if (copiesExactly(M, Element) && !runsOnDestroy(M, Element))
    return;
  if (!hasNodes(Container.Ty))
    return moveByHand(M, viewOf(M, Container).region());
  const Term Nodes =
      M.Terms.element(M.part(Container, slot::Elements).Value, M.number(0));
  moveByHand(M, {Nodes, M.get(Container, slot::Size), Element});
  if (!copiesExactly(M, Element))
    M.Code.emit(
        stmt::Havoc{{Nodes, nullptr, Element},
                    "a container moves its elements with hand-written code"});
}

/// An iterator or a reference that the call has given, which stays valid.
class KeptResult {
public:
  KeptResult(Model &M, const Operand &Container, Operand &Result)
      : M(M), Container(Container), Result(Result), Iterator(Result) {
    if (familyOf(Result.Ty) == Family::Tuple && Result.How == Category::RValue)
      Iterator = M.part(Result, 0);
    const Cursor Begin = viewOf(M, Container).Begin;
    const bool Refers =
        Result.How == Category::LValue || Result.How == Category::ConstLValue;
    if (Refers && Result.Ty == Begin.Element && M.accept(!Begin.Nodes))
      Offset = M.Code.keep(distance(M, Begin, {Result.Value, Result.Ty}));
    else if (!Refers && isIterator(Iterator.Ty))
      Offset = M.Code.keep(distance(M, Begin, cursorOf(M, Iterator)));
    InMemory = !Refers && Result.How != Category::Value;
  }

  void restore() {
    if (!Offset)
      return;
    const Cursor At = shifted(M, viewOf(M, Container).Begin, Offset);
    if (InMemory)
      store(M, Iterator, At);
    else
      Result.Value = M.Code.keep(At.Position);
  }

private:
  Model &M;
  const Operand &Container;
  Operand &Result;
  Operand Iterator;
  Term Offset = nullptr;
  bool InMemory = false;
};

/// Whether a class of the user's holds such a container and a pointer that may
/// lead into it. No other keeps one from call to call, when it may be copied.
bool isPointedInto(Model &M, const Type *Container) {
  const Type *Element = elementType(Container);
  return llvm::any_of(M.Unit.classes(), [&](const Class &Each) {
    return !Each.Library && !Each.Closure &&
           holdsAny(Each.Ty,
                    [&](const Type *Part) { return Part == Container; }) &&
           holdsAny(Each.Ty, [&](const Type *Part) {
             return Part->Kind == TypeKind::Pointer &&
                    (Part->Element == Element ||
                     (!Element->isScalar() &&
                      holdsAny(Element, [&](const Type *Inner) {
                        return Inner == Part->Element;
                      })));
           });
  });
}

bool hasUsersCode(Model &M, const Operand &Container) {
  return holdsAny(elementType(Container.Ty), [&](const Type *Part) {
    return isUserClass(Part) && !Part->Record->Library &&
           llvm::any_of(M.Host.handWritten(Part),
                        [](const Function *F) { return !F->Library; });
  });
}

/// Shared elements are copied later than the counterpart's, and some are never
/// destroyed.
void runUsersCode(Model &M, const Operand &Container) {
  if (hasUsersCode(M, Container))
    moveElements(M, Container);
}

/// A move or a swap.
void transfer(Model &M, const models::Instability &Lost, const Operand &Target,
              llvm::StringRef Member, const Operand &Source) {
  auto Perhaps = [&] { return M.Code.choose(M.Unit.boolType()); };
  if (Lost.Move)
    mayLosePointers(M, Source, Perhaps());
  if (Lost.Move && Member == "swap")
    mayLosePointers(M, Target, Perhaps());
  // Moved onto itself, a container may also stay as it is.
  M.when(Member == "operator="
             ? M.Terms.either(M.Terms.differ(Target.Value, Source.Value),
                              Perhaps())
             : M.Terms.boolean(true),
         [&] { M.call(Target, Member, Source); });
  if (Lost.Move && familyOf(Target.Ty) == Family::Vector)
    for (const Operand &Each : {Target, Source})
      M.set(Each, slot::Capacity, M.Code.choose(sizeType(M.Unit)));
}

} // namespace

void mayLosePointers(Model &M, const Operand &Container, Term When) {
  M.when(When, [&] {
    moveElements(M, Container);
    retargetStorage(M, Container,
                    M.Code.allocate(Container.Ty, "", /*Dynamic=*/true));
  });
}

Operand callRelocating(Model &M, const models::Instability &Lost,
                       const Operand &Target, llvm::StringRef Member,
                       Operands With, Operand Result) {
  const Operand &Container = Target.Ty || With.empty() ? Target : With[0];
  auto Perhaps = [&] { return M.Code.choose(M.Unit.boolType()); };
  auto Size = [&] { return M.get(Container, slot::Size); };
  if (Container.Ty != M.Self.Ty)
    return M.call(Target, Member, With, Result);

  if (Target.Ty && With.size() == 1 && With[0].Ty == Target.Ty &&
      changesWhenMoved(Target.Ty) && isRange(Target.Ty) &&
      (Member == "swap" ||
       (isAmong(Member, "() operator=") && With[0].How == Category::RValue))) {
    transfer(M, Lost, Target, Member, With[0]);
    if (Member == "operator=")
      Result.Value = Target.Value;
    return Result;
  }

  // A copy that shares the elements runs none of their code, not even a throw.
  if (Lost.Detach && Target.Ty && With.size() == 1 && With[0].Ty == Target.Ty &&
      isAmong(Member, "() operator=") && hasUsersCode(M, Target)) {
    M.when(
        Perhaps(), [&] { M.call(Target, Member, With); },
        [&] {
          M.Code.emit(stmt::Copy{M.Code.object(Target.Value, Target.Ty),
                                 With[0].Value});
        });
    if (Member == "operator=")
      Result.Value = Target.Value;
    return Result;
  }

  const bool Table = familyOf(Container.Ty) == Family::Table;
  const bool Inserts = Lost.Insert && (isAmong(Member, Inserting) ||
                                       (Table && Member == "operator[]"));
  // A table makes room first, and only if it then grows.
  if (Inserts && Table) {
    const Term Moves = Perhaps(), Before = Size();
    mayLosePointers(M, Container, Moves);
    Result = M.call(Target, Member, With, Result);
    // The new element may be made elsewhere, and then moved in.
    runUsersCode(M, Container);
    if (!isAmong(Member, "reserve rehash"))
      M.Code.assume(M.Terms.implies(Moves, M.Terms.differ(Before, Size())));
    return Result;
  }
  Result = M.call(Target, Member, With, Result);
  if (!M.rejected() && (Inserts || (Lost.Erase && isAmong(Member, Erasing)))) {
    KeptResult Kept(M, Container, Result);
    mayLosePointers(M, Container, Perhaps());
    Kept.restore();
  }
  return Result;
}

void detach(Model &M) {
  if (M.Self.How == Category::ConstLValue || M.is("() swap"))
    return;
  runUsersCode(M, M.Self);
  if (M.is("~ operator=") || !isPointedInto(M, M.Self.Ty))
    return;
  const Operand Exclusive = namedPart(M, M.Self, ExclusiveField);
  M.when(M.Terms.negation(M.scalar(Exclusive)), [&] {
    mayLosePointers(
        M, M.Self,
        M.Code.choose(M.Unit.boolType(),
                      "'" + M.Self.Ty->Record->Name +
                          "' may share its elements with a copy, and then "
                          "moves them here"));
    M.Code.write(Exclusive.Ty, Exclusive.Value, M.Terms.boolean(true));
  });
}

void share(Model &M) {
  // A new element may be made elsewhere, and then copied or moved in.
  if (M.Self.How != Category::ConstLValue && !M.is("~ swap") &&
      familyOf(M.Self.Ty) == Family::Table)
    runUsersCode(M, M.Self);
  // Besides a copy, a member such as 'mid' may return the same elements.
  llvm::SmallVector<Operand, 3> Sharers;
  if (M.Call.Result.Ty == M.Self.Ty && M.Call.Result.How == Category::RValue)
    Sharers.push_back(M.result());
  for (const Operand &Each : M.Arguments)
    if (Each.Ty == M.Self.Ty && Each.How == Category::ConstLValue &&
        M.Self.How != Category::ConstLValue)
      Sharers.push_back(Each);
  if (Sharers.empty())
    return;
  Sharers.push_back(M.Self);
  runUsersCode(M, Sharers[0]);
  if (isPointedInto(M, M.Self.Ty))
    for (const Operand &Each : Sharers)
      M.Code.write(M.Unit.boolType(), namedPart(M, Each, ExclusiveField).Value,
                   M.Terms.boolean(false));
}

} // namespace invar::library
