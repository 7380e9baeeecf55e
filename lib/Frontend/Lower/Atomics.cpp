// The atomic builtins, which with one thread are plain reads and writes.

#include "Body.h"

namespace invar::lowering {

/// The result of "add", "nand" and so on; null for another operation.
static Term combine(StringRef Operation, Term Old, Term Operand,
                    TermPool &Terms) {
  if (Operation == "add" || Operation == "sub")
    return Terms.add(Old, Operation == "add" ? Operand : Terms.minus(Operand));
  if (Operation == "min" || Operation == "max")
    return Operation == "min" ? Terms.min(Old, Operand)
                              : Terms.max(Old, Operand);
  if (Operation == "or" || Operation == "xor")
    return Terms.bitwise(Operation == "or" ? Op::BitOr : Op::BitXor, Old,
                         Operand);
  if (Operation != "and" && Operation != "nand")
    return nullptr;
  Term Both = Terms.bitwise(Op::BitAnd, Old, Operand);
  return Operation == "and" ? Both : Terms.sub(Terms.integer(-1), Both);
}

Term BodyLowering::atomic(const AtomicExpr &Builtin) {
  Code.emit(stmt::Disclose{OneThread});
  // These take any pointer, as one to a byte.
  const bool Sets = Builtin.getOp() == AtomicExpr::AO__atomic_test_and_set;
  if (const Expr *Flag = Builtin.getPtr()->IgnoreParenImpCasts();
      (Sets || Builtin.getOp() == AtomicExpr::AO__atomic_clear) &&
      Flag->isPRValue() && Flag->getType()->isPointerType() &&
      Flag->getType()->getPointeeType()->isBooleanType()) {
    const QualType Bool = Flag->getType()->getPointeeType();
    const Place Cell{value(Flag), type(Bool)};
    discard(Builtin.getOrder());
    Term Old = read(Cell, Bool);
    write(Cell, Terms.boolean(Sets));
    return Old;
  }
  llvm::SmallDenseMap<const Stmt *, Term> Values;
  std::vector<Argument> Pointers;
  for (const Stmt *Child : Builtin.children()) {
    const auto *Operand = cast<Expr>(Child);
    if (isObject(Operand->getType())) {
      discard(Operand);
      continue;
    }
    Term Value = Values[Operand] = value(Operand);
    if (Operand->getType()->isPointerType())
      Pointers.push_back({Value, type(Operand->getType())});
  }
  auto At = [&](const Expr *Pointer) {
    return Place{Values.lookup(Pointer),
                 type(Pointer->getType()->getPointeeType())};
  };
  auto Load = [&](const Expr *Pointer) {
    return read(At(Pointer), Pointer->getType()->getPointeeType());
  };

  const Expr *Cell = Builtin.getPtr();
  const Type *Ty = At(Cell).Ty;
  auto [Family, Name] = Builtin.getOpAsString().split("atomic_");
  // Where GCC's builtins have a form with "_n", the other takes all by address.
  const bool ByAddress = (Family == "__" || Family == "__scoped_") &&
                         !Name.consume_back("_n") && !Name.contains("fetch");
  auto Input = [&](const Expr *Operand) {
    return ByAddress ? Load(Operand) : Values.lookup(Operand);
  };
  // The forms by address accept any type of the same size.
  const bool Exact =
      Ty->isScalar() &&
      (!ByAddress || llvm::all_of(Pointers, [&](const Argument &Pointer) {
        return Pointer.Ty->Element == Ty;
      }));

  if (Exact && Name == "load") {
    if (ByAddress)
      write(At(Builtin.getVal1()), Load(Cell));
    return Load(Cell);
  }
  if (Exact && (Name == "store" || Name == "init" || Name == "exchange")) {
    Term Old = Load(Cell);
    write(At(Cell), Input(Builtin.getVal1()));
    if (ByAddress && Name == "exchange")
      write(At(Builtin.getVal2()), Old);
    return Old;
  }
  if (Exact && Builtin.isCmpXChg() && Ty->Kind != TypeKind::Float) {
    Term Old = Load(Cell), Desired = Input(Builtin.getVal2());
    // A weak one may fail though the values are equal.
    Term Weak = Name == "compare_exchange"
                    ? isNonZero(Values.lookup(Builtin.getWeak()))
                    : Terms.boolean(Name.ends_with("weak"));
    Term Succeeds = Code.keep(
        Terms.both(Terms.equal(Old, Load(Builtin.getVal1())),
                   Terms.implies(Weak, Code.choose(Host.Unit.boolType()))));
    Code.branch(
        Succeeds, [&] { write(At(Cell), Desired); },
        [&] { write(At(Builtin.getVal1()), Old); });
    return Succeeds;
  }
  const bool GivesOld = Name.consume_front("fetch_");
  if (Ty->Kind == TypeKind::Integer &&
      (GivesOld || Name.consume_back("_fetch"))) {
    Term Old = Load(Cell);
    if (Term New =
            combine(Name, Old, Values.lookup(Builtin.getVal1()), Terms)) {
      New = Terms.wrap(New, Ty->Bits, Ty->Signed);
      write(At(Cell), New);
      return GivesOld ? Old : New;
    }
  }

  const std::string What = "'" + Builtin.getOpAsString().str() + "' here";
  // What holds a pointer may be made to hold one that was given.
  if (Ty->Kind == TypeKind::Pointer || !Ty->isScalar())
    unmodelled(What);
  else
    unmodelled(What, std::move(Pointers));
  return approximate(type(Builtin.getType()), What);
}

} // namespace invar::lowering
