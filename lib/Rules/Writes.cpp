// Statements that change memory.

#include "Executor.h"

namespace invar {
namespace {

/// How many pointers deep a library function's writes are followed exactly.
constexpr unsigned DeepestReach = 2;

bool holdsData(const Classes &Hierarchy, const Type &Ty) {
  return llvm::any_of(Hierarchy.partsOf(Ty), [](const Type *Part) {
    return Part->isScalar() || Part->Kind == TypeKind::Void;
  });
}

} // namespace

bool Executor::noteWrite(const Region &Target, Term Value) {
  auto Within = [&](Term Object) {
    return Object && (Target.Begin == Object ||
                      Addresses::plainlyInside(Target.Begin, Object));
  };
  std::optional<unsigned> Number = Addresses::rootOf(Target.Begin);
  if (Spec) {
    if (!(Number && *Number >= Spec->FirstRoot) &&
        !seeksAssertsInInitializers() && llvm::none_of(Spec->Scratch, Within)) {
      fail("a condition has a side effect");
      return false;
    }
  } else {
    Wrote |= !Number || Places.root(*Number).Dynamic ||
             Now.Escaped.test(*Number) || Within(Stack.front().This);
    Out.Writes.push_back({Now.Path, Target.Begin, Target.Ty, Value, Where});
    openContainers(Target);
  }
  if (Log && Value)
    Log->Stores.push_back({Now.Path, Target.Begin, Target.Ty, Value, Where});
  else if (Log)
    Log->Others.push_back({Area{Target}});
  return true;
}

void Executor::execute(const stmt::Store &S) {
  Term Address = value(S.Address);
  Term Value = value(S.Value);
  if (const Type *Declared = Places.typeAt(Address);
      Declared && !Places.puns().shareCells(*Declared, *S.Ty))
    return scramble({Address, nullptr, Declared},
                    "an object is written as if it were of another type");
  if (!noteWrite({Address, Terms.integer(1), S.Ty}, Value))
    return;
  if (S.Ty->isAddress())
    noteStoredPointer(Address, {Value, S.Ty});
  Now.Cells = Cells.after(Now.Cells, HeapNode::Write{Address, S.Ty, Value});
}

void Executor::execute(const stmt::Fill &S) {
  Region Target = value(S.Target);
  Term Offset = Target.Count ? indexWithin(Terms.integer(0), Target.Count)
                             : unknown({.Name = "i"});
  Now.Variables[S.Offset] = Offset;
  Term Value = value(S.Value);
  if (const Type *Declared = Places.typeAt(Target.Begin);
      Declared && !Places.puns().shareCells(*Declared, *Target.Ty))
    return scramble({Target.Begin, nullptr, Declared},
                    "an object is written as if it were of another type");
  if (!noteWrite(Target))
    return;
  if (Target.Ty->isAddress())
    noteStoredPointer(Target.Begin, {Value, Target.Ty});
  Now.Cells = Cells.after(Now.Cells, HeapNode::Fill{{Target}, Offset, Value});
}

void Executor::execute(const stmt::Copy &S) {
  Region Target = value(S.Target);
  Term Source = value(S.Source);
  if (!noteWrite(Target))
    return;
  if (Target.Count == Terms.integer(1))
    for (const Argument &Pointer : pointersIn({Source, Target.Ty}))
      noteStoredPointer(Target.Begin, Pointer);
  const TypeSet &Parts = Known.Hierarchy.partsOf(*Target.Ty);
  const bool Bytes = Target.Ty->isByte();
  if (Bytes || llvm::any_of(Parts, std::mem_fn(&Type::isAddress)))
    for (unsigned Number : Places.rootsIn(Source)) {
      for (unsigned Held : RootSet(Places.root(Number).Holds))
        noteStoredPointer(Target.Begin, {Places.addressOf(Held), nullptr});
      if (Addresses::rootOf(Target.Begin) != Number)
        for (const auto &[When, Pointer] :
             std::vector(Places.root(Number).Pointers))
          if (Pointer.Ty->Kind == TypeKind::Pointer &&
              (Bytes || Parts.contains(Pointer.Ty)))
            noteStoredPointer(Target.Begin, Pointer);
    }
  // The copy of an object that is open is open too.
  Area From{{Source, S.Repeat ? Terms.integer(1) : Target.Count, Target.Ty}};
  for (const Watched &Object : std::vector(Now.Open))
    if (Term Copied = Cells.inside(Object.Address, Object.Of->Ty, From);
        !Copied->isFalse() && Object.Since && !Spec)
      open(Cells.relocate(Object.Address, Object.Of->Ty, From, Target.Begin),
           *Object.Of, Terms.both(Copied, Object.When), Object.Level);
  Now.Cells = Cells.after(
      Now.Cells, HeapNode::Copy{{Target}, Source, S.Repeat, Now.Cells});
}

void Executor::retargetVariables(std::size_t From) {
  for (const auto &[When, Change] : llvm::drop_begin(Retargets, From))
    for (Term &Value : llvm::make_second_range(Now.Variables))
      if (Value->Result == Sort::Address && !Value->is(Op::Apply))
        if (Term Moved =
                Cells.relocate(Value, nullptr, {Change.From}, Change.To);
            Moved != Value)
          Value = When == Now.Path ? Moved : Terms.ite(When, Moved, Value);
}

void Executor::execute(const stmt::Retarget &S) {
  Region From = value(S.From);
  Term To = value(S.To);
  if (Log)
    Log->Retargeted.push_back({From});
  Now.Cells = Cells.after(Now.Cells, HeapNode::Retarget{{From}, To, nullptr});
  Retargets.push_back({Now.Path, {From, To}});
  retargetVariables(Retargets.size() - 1);
}

void Executor::damage(Damage What, std::string Approximation) {
  Provenance Pointers = What.FromOutside ? Provenance{} : Stored;
  Pointers.Roots |= Now.Escaped;
  if (Log)
    Log->Others.push_back(What);
  Wrote |= What.FromOutside;
  if (What.FromOutside && !What.Within)
    for (unsigned Number = 0, End = Places.now().Roots; Number < End; ++Number)
      for (Term Part : Places.root(Number).Lent)
        if (const Field &Member = *Places.fieldAt(Part);
            !Member.Constant && !What.SparesAnnotated)
          damage({Area{{Part, Terms.integer(1), Member.Ty}}}, Approximation);
  Now.Cells = Cells.after(
      Now.Cells, HeapNode::Havoc{
                     std::move(What),
                     Cells.epoch({std::move(Approximation), Where, Pointers})});
}

void Executor::scramble(const Region &Target, std::string Approximation) {
  // An object with no model matters only to a clause that has none either.
  bool Matters = holdsData(Known.Hierarchy, *Target.Ty) ||
                 (!Spec && llvm::any_of(llvm::make_second_range(Rules->Clauses),
                                        std::mem_fn(&Footprint::Unknown)));
  if (!Matters || !noteWrite(Target))
    return;
  // Storage that is about to be initialized holds no object.
  if (!Spec && !Approximation.empty())
    openContents(Target);
  damage({Area{Target}}, std::move(Approximation));
}

void Executor::execute(const stmt::Havoc &S) {
  scramble(value(S.Target), S.Approximation);
}

void Executor::scrambleReach(const Argument &Value,
                             const std::string &Approximation, unsigned Depth) {
  Term Address = Value.Value;
  if (!Address || Address->Result != Sort::Address || Address == Terms.null() ||
      Value.Ty->Code)
    return;
  const Type *Object = Value.Ty->isAddress() ? Value.Ty->Element : Value.Ty;
  bool Writable = !Value.Ty->isAddress() || Value.Ty->Writable;
  const Type *Declared = Places.typeAt(Address);
  if (!Declared && Address->is(Op::Apply) && Address->Operands.empty() &&
      Address->Sym->Ty)
    Declared = Address->Sym->Ty->Element;
  if (Declared && !(Object->Record && Declared->Record))
    Object = Declared;

  bool Single = Value.Ty->Kind == TypeKind::Record ||
                (Object->Record && plainTag(Address) != ElementTag);
  std::vector<Argument> Inner;
  if (Object->Kind == TypeKind::Record && Depth < DeepestReach)
    Inner = pointersIn({Address, Object});
  else if (Object->isAddress())
    Inner = {{Cells.read(Now.Cells, Object, Address), Object}};
  if (Writable)
    scramble({Address, Single ? Terms.integer(1) : nullptr, Object},
             Approximation);

  if (Depth == Shallow)
    return;
  const TypeSet &Parts = Known.Hierarchy.partsOf(*Object);
  bool Deeper = llvm::any_of(Parts, [&](const Type *Part) {
    return Part->isAddress() && Part->Writable &&
           holdsData(Known.Hierarchy, *Part->Element);
  });
  bool Many = plainTag(Address) == ElementTag ||
              llvm::any_of(Parts, [](const Type *Part) {
                return Part->Kind == TypeKind::Array;
              });
  if (Depth < DeepestReach)
    for (const Argument &Pointer : Inner)
      scrambleReach(Pointer, Approximation, Depth + 1);
  if (!Deeper || (Depth < DeepestReach && !Many) || !Now.reachable())
    return;
  if (Spec)
    return fail(Approximation);
  escape(Address);
  for (const Type *Part : Known.Hierarchy.reachOf(*Object))
    if (Part->isAddress() && Part->Writable)
      damage({Area{{nullptr, nullptr, Part->Element}}, /*FromOutside=*/true},
             Approximation);
}

void Executor::release(const Region &Objects) {
  if (Spec || llvm::none_of(Known.Hierarchy.partsOf(*Objects.Ty),
                            [&](const Type *Part) {
                              return Part->Record &&
                                     Known.Hierarchy.guarded(*Part->Record);
                            }))
    return;
  Ended Gone{Terms.boolean(true), Objects};
  for (Watched &Object : Now.Open)
    Object.When =
        Terms.both(Object.When, alive(Object.Address, *Object.Of, Gone));
  std::erase_if(Now.Open, [](const Watched &W) { return W.When->isFalse(); });
  std::optional<unsigned> Number = Addresses::rootOf(Objects.Begin);
  if (!Number || Now.Escaped.test(*Number) ||
      Objects.Begin != Places.addressOf(*Number))
    Now.Dead.push_back(Gone);
}

void Executor::execute(const stmt::Release &S) { release(value(S.Target)); }

void Executor::execute(const stmt::Open &S) {
  if (Term Address = value(S.Address); !Spec)
    open(Address, *S.Of, Terms.boolean(true), level());
}

void Executor::execute(const stmt::Publish &S) {
  Argument Value{value(S.Value.Value), S.Value.Ty};
  if (Spec)
    return;
  handOut(Value, "hands out", Terms.boolean(true));
  for (const auto &[When, Pointer] : pointersBehind(Value))
    escape(Pointer.Value);
}

} // namespace invar
