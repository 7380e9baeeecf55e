// Which objects are open, and what may be assumed about all the others.

#include "Executor.h"

#include "llvm/Support/SaveAndRestore.h"

namespace invar {
namespace {

/// How many links away from the routine objects are still vouched for.
constexpr std::size_t FarthestNeighbour = 2;

/// The cell that held the unknown pointer which leads to an address, if any.
Term cellBehind(Term Address) {
  while (Address->is(Op::At) || Address->is(Op::Parent))
    Address = Address->operand(0);
  return Address->is(Op::Apply) && Address->Sym->Kind == Symbol::Role::Memory
             ? Address->operand(0)
             : nullptr;
}

} // namespace

unsigned Executor::level() const {
  for (unsigned Index = Stack.size(); Index-- > 1;)
    if (Stack[Index].Qualified)
      return Index;
  return 0;
}

unsigned Executor::levelThatKnows(Term Object, const Class &Seen) const {
  for (unsigned Index = Stack.size(); Index-- > 1;) {
    const Activation &Callee = Stack[Index];
    if (!Callee.Qualified || !Rules->relevant(*Callee.Routine))
      continue;
    // A callee that is given a part does not see the whole.
    if (llvm::any_of(Callee.Inputs, [&](Term Input) {
          return Addresses::plainlyInside(Input, Object);
        }))
      continue;
    if (Known.Calls.contact(*Callee.Routine, Seen) ||
        Addresses::rootOf(Object) >= Callee.FirstRoot)
      return Index;
  }
  return 0;
}

Term Executor::isA(Term Object, const Class &Subclass) {
  if (Object->is(Op::Ite))
    return Terms.ite(Object->operand(0), isA(Object->operand(1), Subclass),
                     isA(Object->operand(2), Subclass));
  const Class *Exact = classOf(Places.typeAt(Object));
  // A routine is verified again under each subclass, but for its contract only
  // once.
  if (Object == Stack.front().This && !Result.Subject.Classic)
    Exact = Result.Subject.Under;
  if (Exact)
    return Terms.boolean(Exact->derivesFrom(Subclass));
  if (const Class *Declared = Object->is(Op::Apply) && Object->Operands.empty()
                                  ? classOf(Object->Sym->Ty)
                                  : nullptr) {
    if (Declared->derivesFrom(Subclass) || !Subclass.derivesFrom(*Declared))
      return Terms.boolean(Declared->derivesFrom(Subclass));
  }
  const Symbol *&Test = ClassTests[&Subclass];
  if (!Test)
    Test = Terms.declare({.Name = "is_" + Subclass.Name, .Result = Sort::Bool});
  return Terms.apply(Test, Object);
}

std::vector<Applicable> Executor::clausesOf(Term Object, const Class &Seen) {
  const Class *View = &Seen;
  bool Exact = false;
  // While it is built or destroyed, an object is of the class that does that.
  for (const Activation &Running : llvm::reverse(Stack)) {
    const Function *F = Running.Routine;
    if (!F || Running.This != Object ||
        !Known.Hierarchy.related(*F->Owner, Seen))
      continue;
    if (F->Kind == FunctionKind::Destructor && Running.Passed)
      return {};
    if (F->Kind == FunctionKind::Destructor ||
        F->Kind == FunctionKind::Constructor) {
      View = F->Owner;
      Exact = true;
      break;
    }
  }
  std::vector<Applicable> Found;
  auto Add = [&](const Class &Of, Term When) {
    // A base may have hundreds of subclasses.
    Places.spend(When);
    if (When->isFalse())
      return;
    for (const Clause *Conjunct : Known.Hierarchy.invariantOf(Of)) {
      Places.spend(When);
      auto Listed = llvm::find_if(
          Found, [&](const Applicable &A) { return A.Conjunct == Conjunct; });
      if (Listed != Found.end())
        Listed->When = Terms.either(Listed->When, When);
      else
        Found.push_back({Conjunct, When});
    }
  };
  Add(*View, Terms.boolean(true));
  // A base's copies and moves leave a subclass's clauses to their caller.
  const Function &Routine = *Stack.front().Routine;
  Exact |= Routine.Transfer != Special::None && Routine.Owner == &Seen &&
           !Object->is(Op::At);
  if (!Exact)
    for (const Class *Subclass : Known.Hierarchy.refinementsOf(Seen))
      Add(*Subclass, isA(Object, *Subclass));
  return Found;
}

Term Executor::alive(Term Object, const Class &Seen,
                     llvm::ArrayRef<Ended> Dead) {
  Term Lives = Terms.boolean(true);
  for (const Ended &Gone : Dead) {
    // It may have been destroyed through a base.
    const Class *Whole = Gone.Objects.Ty->Record;
    const Type *Ty = Whole && Seen.derivesFrom(*Whole) ? Whole->Ty : Seen.Ty;
    Lives = Terms.both(
        Lives, Terms.negation(Terms.both(
                   Gone.When, Cells.inside(Object, Ty, {Gone.Objects}))));
  }
  return Lives;
}

void Executor::addCheckpoint(Term When, std::vector<Watched> Except,
                             bool LocalOnly) {
  std::erase_if(Except, [](const Watched &Object) {
    return Object.As == Watched::Role::Dependent;
  });
  Checkpoints.push_back({Terms.both(Now.Path, When), Now.Cells, Places.now(),
                         std::move(Except), Now.Dead, LocalOnly});
  ++Generation;
}

void Executor::vouchFor(Term Object, const Class &Seen, std::size_t Index) {
  const Checkpoint Point = Checkpoints[Index];
  // The routine's own objects are not there yet when it starts.
  auto Unborn = [&](unsigned Number) {
    return Index == 0 || Number >= Point.Time.Roots;
  };
  std::optional<unsigned> Own = Addresses::rootOf(Object);
  if (Own && Unborn(*Own))
    return;
  Term When = Terms.all(
      {Point.When, Places.nonNull(Object), alive(Object, Seen, Point.Dead)});
  for (const Watched &Other : Point.Except)
    if (Known.Hierarchy.related(*Other.Of, Seen))
      When = Terms.both(
          When, Terms.negation(Terms.both(Other.When,
                                          Places.same(Object, Other.Address))));
  for (unsigned Number : Places.rootsIn(Object))
    if (!Own && Unborn(Number))
      When = Terms.both(When, Terms.negation(Cells.inside(
                                  Object, Seen.Ty,
                                  {{Places.addressOf(Number), Terms.integer(1),
                                    Places.root(Number).Ty}})));
  if (When->isFalse())
    return;

  Vouching.emplace_back(Index, Object);
  Part Which = Point.LocalOnly && Row.Everyone != Part::None ? Part::LocalSlice
                                                             : Row.Everyone;
  for (const Applicable &A : clausesOf(Object, Seen))
    if (Rules->includes(Which, *A.Conjunct,
                        Result.Subject.Classic ? nullptr
                                               : Stack.front().Routine)) {
      const Predicate &Source = A.Conjunct->Condition;
      Term Holds = evaluate(*A.Conjunct, Object, Point.Cells).Holds;
      // Only on this path is it known to be of a class with bases.
      grant({{Terms.implies(Terms.both(When, A.When), Holds), "NCA",
              Source.Text, Source.Where},
             /*Unconditional=*/Seen.Bases.empty()});
    }
  Vouching.pop_back();
}

void Executor::meet(Term Object, const Class &Seen, const std::string &How) {
  if (!Rules || !Known.Hierarchy.guarded(Seen))
    return;
  if (!Spec && level() != 0) {
    Encounter Met{Now.Path, Object, &Seen, callChain()};
    Met.Way.push_back({Where, How + " that " + Seen.DisplayName});
    if (llvm::none_of(llvm::drop_begin(Encounters, Stack.back().FirstEncounter),
                      [&](const Encounter &E) {
                        return E.Address == Object && E.When == Met.When;
                      }))
      Encounters.push_back(std::move(Met));
  }
  if (Vouching.empty()) {
    for (std::size_t Index = 0; Index < Checkpoints.size(); ++Index)
      vouchFor(Object, Seen, Index);
  } else if (Vouching.size() < FarthestNeighbour &&
             Vouching.back().second != Object) {
    vouchFor(Object, Seen, Vouching.back().first);
  }
}

void Executor::open(Term Object, const Class &Seen, Term When, unsigned Level) {
  if (!Known.Hierarchy.guarded(Seen) || When->isFalse())
    return;
  Watched Opened{Object, &Seen, Watched::Role::Opened, Level, When, Where};
  for (Watched &Other : Now.Open)
    if (Other.Address == Object && Other.Level == Level &&
        Other.As != Watched::Role::Dependent &&
        (Other.Of->derivesFrom(Seen) ||
         (Other.As == Watched::Role::Current &&
          Known.Hierarchy.related(*Other.Of, Seen)))) {
      Other.When = Terms.either(Other.When, When);
      Other.Since = Other.Since ? Other.Since : Where;
      return;
    }
  Now.Open.push_back(std::move(Opened));
}

bool Executor::readsPart(const Enclosing &Outer, const Class &Seen) {
  return llvm::any_of(clausesOf(Outer.Object, Seen), [&](const Applicable &A) {
    const Footprint &Reads = Rules->Clauses.at(A.Conjunct);
    return Reads.Unknown || Reads.Fields.contains(Outer.Path.front());
  });
}

void Executor::openKeepers(Term Address) {
  for (const Enclosing &Keeper : Places.enclosing(Address))
    if (llvm::any_of(Keeper.Of->Fields, [&](const Field *F) {
          return Known.Does.selfPointed(*F);
        }))
      open(Keeper.Object, *Keeper.Of, Keeper.When,
           levelThatKnows(Keeper.Object, *Keeper.Of));
}

void Executor::openContainers(const Region &Target) {
  auto Open = [&](Term Object, const Class &Seen, Term When) {
    open(Object, Seen, When, levelThatKnows(Object, Seen));
  };
  // It may be written through a base that knows nothing of the invariant.
  auto KnownAs = [&](Term Object, const Class &Seen) -> const Class & {
    const Class *Declared = classOf(Places.typeAt(Object));
    if (!Declared && Seen.Library && Object->is(Op::Apply) &&
        Object->Operands.empty())
      Declared = classOf(Object->Sym->Ty);
    return Declared && Declared->derivesFrom(Seen) ? *Declared : Seen;
  };
  if (const Class *Whole = Target.Ty->Record;
      Whole && Target.Count == Terms.integer(1))
    Open(Target.Begin, Whole->Library ? KnownAs(Target.Begin, *Whole) : *Whole,
         Terms.boolean(true));
  // A pointer that an object keeps may point into the object itself.
  for (Term Base = Target.Begin; (Base = cellBehind(Base));)
    openKeepers(Base);
  for (const Enclosing &Outer : Places.enclosing(Target.Begin))
    if (const Class &Seen = KnownAs(Outer.Object, *Outer.Of);
        readsPart(Outer, Seen))
      Open(Outer.Object, Seen, Outer.When);
}

void Executor::openContents(const Region &Target) {
  const Type &Ty = *Target.Ty;
  if (llvm::none_of(Known.Hierarchy.partsOf(Ty), [&](const Type *Part) {
        return Part->Record && Known.Hierarchy.annotated(*Part->Record);
      }))
    return;
  // One unknown element stands for each.
  Term Object = Target.Begin, When = Terms.boolean(true);
  if (Target.Count != Terms.integer(1)) {
    Term Offset = unknown({.Name = "i"});
    Object = Terms.advance(Object, Offset);
    if (Target.Count)
      When = Terms.between(Terms.integer(0), Offset, Target.Count);
  }
  if (Ty.Kind == TypeKind::Array)
    return openContents(
        {Terms.element(Object, Terms.integer(0)), nullptr, Ty.Element});
  open(Object, *Ty.Record, When, levelThatKnows(Object, *Ty.Record));
  for (const Class *Base : Ty.Record->Bases)
    openContents({Object, Terms.integer(1), Base->Ty});
  for (const Field *Member : Ty.Record->Fields)
    // A class that contains its own kind has been covered.
    if (!Known.Hierarchy.partsOf(*Member->Ty).contains(&Ty))
      openContents(
          {Terms.member(Object, *Member), Terms.integer(1), Member->Ty});
}

Term Executor::mayBeOpen(Term Object, const Class &Seen) {
  Term When = Terms.boolean(false);
  for (const Watched &Other : Now.Open)
    if (Other.As != Watched::Role::Dependent &&
        Known.Hierarchy.related(*Other.Of, Seen))
      When = Terms.either(
          When, Terms.both(Other.When, Places.same(Object, Other.Address)));
  return When;
}

bool Executor::mayAffect(const Function &Routine, const Class &Seen) const {
  const Frame &Writes = Known.Does.of(Routine).Writes;
  // It may write its own copy of an argument, which is in no frame.
  bool Copied = llvm::any_of(
      Routine.Parameters, [&](const Parameter &P) { return P.Ty == Seen.Ty; });
  return !Routine.Body || Routine.Virtual || Copied ||
         llvm::any_of(Known.Hierarchy.invariantOf(Seen), [&](const Clause *C) {
           const Footprint &Reads = Rules->Clauses.at(C);
           return (Reads.Unknown && !Writes.empty()) ||
                  llvm::any_of(Reads.Fields, [&](std::int64_t Tag) {
                    return Writes.mayChange(*Known.Unit.fieldWithTag(Tag));
                  });
         });
}

} // namespace invar
