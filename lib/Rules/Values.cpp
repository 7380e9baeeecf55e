// Evaluating terms, unknown values, and facts.

#include "Executor.h"

namespace invar {

Term Executor::transform(
    Term Root, Substitution &Done,
    llvm::function_ref<Term(Term, llvm::ArrayRef<Term>)> Replace) {
  if (Term Known = Done.lookup(Root))
    return Known;
  llvm::SmallVector<Term> Operands;
  for (Term Operand : llvm::drop_end(Root->Operands, Root->isBinder() ? 1 : 0))
    Operands.push_back(transform(Operand, Done, Replace));
  Term Value = nullptr;
  if (Root->isBinder()) {
    // The body is transformed with a constant in place of the variable, so that
    // what replaces its parts cannot capture that.
    Term Index = indexWithin(Operands[0], Operands[1]);
    Substitution Inner;
    walk(Root->operand(2), [&](Term T) {
      if (T->is(Op::Bound))
        if (Term Outer = T->Value == Root->Value ? Index : Done.lookup(T))
          Inner[T] = Outer;
      return T->FreeBound != 0;
    });
    Moment Before = Places.now();
    Capture Found;
    Capture *Outer = std::exchange(Sink, &Found);
    Term Path = std::exchange(Now.Path, Terms.boolean(true));
    Term Body = transform(Root->operand(2), Inner, Replace);
    Now.Path = Path;
    Sink = Outer;
    grantForAll(Found.Facts, Index, Operands[0], Operands[1], Before);
    Value = Root->is(Op::First)
                ? Terms.first(Index, Operands[0], Operands[1], Body)
                : Terms.sum(Index, Operands[0], Operands[1], Body);
  } else {
    Value = Replace(Root, Operands);
  }
  if (!Value && Root->is(Op::Equal) && Operands[0]->Result == Sort::Address)
    Value = Places.same(Operands[0], Operands[1]);
  if (!Value)
    Value = Terms.rebuild(Root, Operands);
  return Done[Root] = Value;
}

Term Executor::value(Term Expression) {
  if (!Expression)
    return nullptr;
  Substitution Done;
  return transform(
      Expression, Done, [&](Term T, llvm::ArrayRef<Term> Operands) -> Term {
        if (T->is(Op::Load))
          return load(T->Ty, Operands[0]);
        if (T->is(Op::Equal) && (Places.mayOverlap(Operands[0], Operands[1]) ||
                                 Places.mayOverlap(Operands[1], Operands[0])))
          return freshBool(
              "an object may have the address of its first member");
        if (const Field *Member = Places.fieldAt(T); Member && Member->Owner)
          meet(Operands[0], *Member->Owner,
               "this uses '" + Member->Name + "' of");
        if (!T->is(Op::Apply) || T->Sym->Kind != Symbol::Role::Variable)
          return nullptr;
        if (Term Bound = Now.Variables.lookup(T))
          return Bound;
        // As for a function that ends without a return.
        return Now.Variables[T] = unknown(
                   {.Name = "unset",
                    .Result = T->Result,
                    .Approximation = "a value is used that was never set"},
                   Stored);
      });
}

Region Executor::value(const Region &Expression) {
  Term Begin = value(Expression.Begin);
  return {Begin, value(Expression.Count), Expression.Ty};
}

Term Executor::load(const Type *Ty, Term Address) {
  if (const Type *Declared = Places.typeAt(Address);
      Declared && !Places.puns().shareCells(*Declared, *Ty))
    return arbitrary(Ty, "an object is read as if it were of another type");
  Term Value = Cells.read(Now.Cells, Ty, Address);
  if (const Field *Member = Places.fieldAt(Address);
      Member && Member->Reference)
    assume(Places.nonNull(Value));
  if (Spec && Addresses::rootOf(Address) < Spec->FirstRoot)
    Spec->Reads.push_back({Now.Path, Address, Ty, Value, Where});
  return Value;
}

Term Executor::unknown(Symbol Sym, Provenance From) {
  if (!Sym.Where)
    Sym.Where = Where;
  return Terms.apply(
      Places.declare(std::move(Sym), std::move(From), Places.now()));
}

Term Executor::arbitrary(const Type *Ty, std::string Approximation) {
  // Where a pointer comes from that is only approximated is unknown too.
  Provenance From = Approximation.empty() ? Provenance{} : Stored;
  From.Roots |= Now.Escaped;
  return unknown({"any", Ty->sort(), Symbol::Role::Value, Ty->range(), Ty,
                  std::move(Approximation)},
                 std::move(From));
}

Term Executor::freshBool(std::string Approximation) {
  return unknown({.Name = "choice",
                  .Result = Sort::Bool,
                  .Approximation = std::move(Approximation)});
}

Term Executor::indexWithin(Term Low, Term High) {
  Range Values{Low->Values.Low, High->Values.High};
  if (Values.High)
    Values.High =
        std::max(*Values.High - 1, Values.Low.value_or(*Values.High - 1));
  return unknown({.Name = "i", .Values = std::move(Values)});
}

void Executor::assume(Term Holds, std::string Entry, std::string Text,
                      Location From) {
  grant({{Holds, std::move(Entry), std::move(Text), std::move(From)}});
}

void Executor::grant(Granted Truth) {
  Fact &Given = Truth.Given;
  if (!Truth.Unconditional)
    Given.Holds = Terms.implies(Now.Path, Given.Holds);
  if (Given.Holds->isTrue())
    return;
  if (!Sink) {
    if (Given.Candidate || Assumed.insert(Given.Holds).second)
      Out.Facts.push_back(std::move(Given));
  } else if (llvm::none_of(Sink->Facts, [&](const Granted &Other) {
               return Other.Given.Holds == Given.Holds;
             })) {
    Sink->Facts.push_back(std::move(Truth));
  }
}

void Executor::raise(Guard Condition) {
  bool Exact = Spec || (Sink && !Options.CheckOverflow);
  bool Leading = Spec && Spec->Collects == Reading::Asserts::Leading;
  if (Condition.Holds->isTrue() || (Leading && Condition.Kind) ||
      (Exact && Condition.Kind == Hazard::Overflow))
    return;
  if (Sink) {
    Condition.Holds = Terms.implies(Now.Path, Condition.Holds);
    Sink->Guards.push_back(std::move(Condition));
    return;
  }
  auto [Checked, Kind] =
      Condition.Kind == Hazard::Null ? std::pair(Options.CheckNull, Check::Null)
      : Condition.Kind == Hazard::Bounds
          ? std::pair(Options.CheckBounds, Check::Bounds)
          : std::pair(Options.CheckOverflow, Check::Overflow);
  // A callee that is verified on its own has this obligation itself.
  if (Checked && (level() == 0 || !Rules->relevant(*Stack[level()].Routine)))
    demand({.Kind = Kind,
            .Entry = "safety",
            .Where = Condition.Where,
            .Message = Condition.Text + " in " + routineName(),
            .Clause = Condition.Text},
           Terms.boolean(true), Condition.Holds);
  else if (!Checked)
    disclose("behaviour is never undefined: no signed overflow, null "
             "dereference or index out of range (--safety proves that)");
  assume(Condition.Holds);
}

void Executor::disclose(std::string Assumption) {
  if (!llvm::is_contained(Out.Assumptions, Assumption))
    Out.Assumptions.push_back(std::move(Assumption));
}

void Executor::event(std::string Text) {
  if (!Spec)
    Out.Events.push_back({Now.Path, {Where, std::move(Text)}});
}

void Executor::execute(const stmt::Assign &S) {
  Term Value = value(S.Value);
  Now.Variables[S.Variable] = Value;
}

void Executor::execute(const stmt::Choose &S) {
  std::string Approximation = S.Approximation;
  if (Spec && Approximation.empty())
    Approximation = "a condition depends on more than the program's state";
  Now.Variables[S.Variable] = arbitrary(S.Ty, std::move(Approximation));
}

void Executor::execute(const stmt::Allocate &S) {
  Term Address = Places.allocate({S.Ty, S.Name, S.Dynamic});
  Now.Variables[S.Variable] = Address;
  if (!Spec && !S.Name.empty())
    Out.Names.push_back({S.Name, {Address, S.Ty}, /*Object=*/true});
}

void Executor::execute(const stmt::Cast &S) {
  stmt::Cast Evaluated = S;
  Evaluated.From.Value = value(S.From.Value);
  Evaluated.Beside = value(S.Beside);
  Now.Variables[S.Variable] = Cells.cast(Evaluated);
}

void Executor::execute(const stmt::Assume &S) { assume(value(S.Condition)); }

void Executor::execute(const stmt::Require &S) {
  raise({value(S.Condition), S.Kind, S.Text, Where});
}

void Executor::execute(const stmt::Disclose &S) { disclose(S.Assumption); }

} // namespace invar
