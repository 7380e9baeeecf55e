// Finds a key in a map or set, or the place for it.

#include "Lookup.h"

#include "Text.h"

namespace invar::library {
namespace {

/// Whether comparing integers of two types compares their values.
bool comparesByValue(const Type *Left, const Type *Right) {
  if (Left->Signed)
    std::swap(Left, Right);
  return Left->Signed == Right->Signed ||
         Left->Bits < std::max(Right->Bits, 32U);
}

/// Whether comparing a key with Wanted is comparing it with Wanted converted.
bool convertsToKey(const Operand &Wanted, const Type *Key) {
  if (isInteger(Wanted) && Key->Kind == TypeKind::Integer)
    return !Key->Signed && Wanted.Ty->Bits <= Key->Bits;
  return (isText(Key) && isTextual(Wanted)) ||
         (Key->isAddress() && Wanted.Ty->isAddress());
}

} // namespace

Lookup::Lookup(Model &M, const Operand &Table, const Operand &Wanted)
    : Store(M, Table), M(M), Table(Table), Key(constant(Wanted)) {
  const Keying &Keys = Store.Keys;
  // A transparent comparison takes another type of key as it is.
  if (Keys.Coded && isInteger(Key) && Keys.Key->Kind == TypeKind::Integer &&
      comparesByValue(Key.Ty, Keys.Key) &&
      M.is("find contains count lower_bound upper_bound equal_range"))
    Code = M.scalar(Key);
  else if (Keys.Coded && isText(Keys.Key) && isText(Key.Ty))
    Code = contentId(M, Key);
  else if (Keys.Coded) {
    M.accept(!Keys.Transparent || Key.Ty == Keys.Key ||
             convertsToKey(Key, Keys.Key));
    Code = Store.codeOf(Key = constant(asType(M, Key, Keys.Key)));
  }
  if (Keys.Hashed && familyOf(fieldOf(Table.Ty, slot::Hash).Ty) == Family::None)
    invoke(M, constant(M.part(Table, slot::Hash)), Key);
  if (Keys.idIsCode()) {
    Id = Code;
    Found = M.Code.keep(Store.contains(Id));
    Position = Store.positionOf(Id);
    if (Keys.Indirect && M.is("find contains count at equal_range"))
      M.when(Found, [&] { Store.requireSteadyKey(Id); });
    return;
  }
  Term Size = Store.size();
  Position = M.first(M.number(0), Size, [&](Term At) { return matches(At); });
  Found = M.Terms.less(Position, Size);
  Id = Store.idAt(Position);
  if (Keys.Unique && mayMatchSeveral())
    M.accept(!M.is("count equal_range erase"));
  else if (Keys.Unique)
    M.Code.assume(M.all(M.Terms.plus(Position, 1), Size, [&](Term At) {
      return M.Terms.negation(matches(At));
    }));
}

bool Lookup::mayMatchSeveral() const {
  // A probe of another class may be equivalent to several distinct keys.
  const Keying &Keys = Store.Keys;
  return !Keys.Unique || (!Keys.Hashed && Key.Ty != Keys.Key &&
                          isUserClass(fieldOf(Table.Ty, slot::Compare).Ty));
}

Term Lookup::matches(Term At) {
  Operand Other = keyAt(At);
  if (Code && Code->Result != Sort::Int)
    return M.Terms.negation(
        M.Terms.either(Store.before(Store.codeOf(Other), Code),
                       Store.before(Code, Store.codeOf(Other))));
  if (Code)
    return M.Terms.equal(Store.codeOf(Other), Code);
  if (Store.Keys.Hashed)
    return byPolicy(Other, Key);
  return M.Terms.negation(
      M.Terms.either(byPolicy(Other, Key), byPolicy(Key, Other)));
}

Term Lookup::count() {
  if (Store.Keys.Unique)
    return M.indicator(Found);
  // Equivalent keys are adjacent.
  Term Size = Store.size();
  Term End = M.first(Position, Size,
                     [&](Term At) { return M.Terms.negation(matches(At)); });
  M.Code.assume(
      M.all(End, Size, [&](Term At) { return M.Terms.negation(matches(At)); }));
  return M.Terms.sub(End, Position);
}

Term Lookup::anyMatch() {
  if (!mayMatchSeveral())
    return Position;
  Term Any = M.Code.choose(sizeType(M.Unit));
  Term Matches = M.select(
      M.Terms.between(Position, Any, Store.size()),
      [&] { return matches(Any); }, [&] { return M.Terms.boolean(false); });
  return M.Code.keep(M.Terms.ite(Matches, Any, Position));
}

Term Lookup::bound(bool Upper) {
  if (!Store.Keys.Direction) {
    Term Any = M.Code.choose(sizeType(M.Unit),
                             "invar does not model the order of these keys");
    M.Code.assume(M.Terms.lessEqual(Any, Store.size()));
    return M.Terms.ite(Found, Upper ? M.Terms.add(Position, count()) : Position,
                       Any);
  }
  Store.assumeSorted();
  return M.first(M.number(0), Store.size(), [&](Term At) {
    Term Other = codeAt(At);
    return Upper ? Store.before(Code, Other)
                 : M.Terms.negation(Store.before(Other, Code));
  });
}

Term Lookup::place(Term Hint) {
  TermPool &Terms = M.Terms;
  const Keying &Keys = Store.Keys;
  if (Hint && !Keys.Hashed && !Keys.Unique) {
    Term First = bound(/*Upper=*/false);
    return Terms.min(Terms.max(First, Hint), bound(/*Upper=*/true));
  }
  if (!Keys.Hashed && !Keys.Direction)
    return bound(/*Upper=*/true);
  Term Size = Store.size(), At = M.Code.choose(sizeType(M.Unit));
  M.Code.assume(Terms.lessEqual(At, Size));
  if (Keys.Hashed) {
    M.Code.emit(stmt::Disclose{"no clause depends on the order in which an "
                               "unordered container lists its elements"});
    if (!Keys.Unique)
      M.Code.assume(Terms.implies(Found, Terms.equal(At, Position)));
    return At;
  }
  Term Previous = codeAt(Terms.plus(At, -1));
  Term Next = codeAt(At);
  M.Code.assume(Terms.either(Terms.equal(At, M.number(0)),
                             Terms.negation(Store.before(Code, Previous))));
  M.Code.assume(Terms.either(Terms.equal(At, Size), Store.before(Code, Next)));
  return At;
}

Term Lookup::add(llvm::function_ref<void(const Operand &)> Build, Term Hint) {
  M.allocates();
  Term At = M.Code.keep(place(Hint));
  Term New = newId();
  Operand Node = Store.node(New);
  Build(lvalue(Node.Value, Node.Ty));
  // A key converted twice is the same text both times.
  if (Code && isText(Store.Keys.Key))
    setContentId(M, Store.keyOf(Node), Code);
  Store.link(New, At);
  return At;
}

void Lookup::take(NodeStore &Other, Term From) {
  Term At = M.Code.keep(place(nullptr));
  Store.take(Other, From, newId(), At);
}

} // namespace invar::library
