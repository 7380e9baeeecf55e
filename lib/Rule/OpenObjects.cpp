#include "invar/Rule/OpenObjects.h"

#include "invar/Support/Safeguards.h"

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

unsigned RuleView::level() const {
  for (unsigned Index = Stack.size(); Index-- > 1;)
    if (Stack[Index].Qualified)
      return Index;
  return 0;
}

OpenObjects::OpenObjects(Machine &M, Proof &Shared, const OpenObjects *Parent)
    : RuleView(M, Shared) {
  if (Parent) {
    Checkpoints = Parent->Checkpoints;
    Vouching = Parent->Vouching;
  }
}

unsigned OpenObjects::levelThatKnows(Term Object, const Class &Seen) const {
  for (unsigned Index = Stack.size(); Index-- > 1;) {
    const Activation &Callee = Stack[Index];
    if (!Callee.Qualified || !Rules.relevant(*Callee.Routine))
      continue;
    // A callee that is given a part does not see the whole.
    if (llvm::any_of(Callee.Inputs, [&](Term Input) {
          return Addresses.mayBePartOf(Input, Object);
        }))
      continue;
    if (Known.Calls.contact(*Callee.Routine, Seen) ||
        Addresses::rootOf(Object) >= Callee.FirstRoot)
      return Index;
  }
  return 0;
}

Term OpenObjects::isA(Term Object, const Class &Subclass) {
  if (Object->is(Op::Ite))
    return Terms.ite(Object->operand(0), isA(Object->operand(1), Subclass),
                     isA(Object->operand(2), Subclass));
  const Class *Exact = classOf(Addresses.typeAt(Object));
  // A routine is verified again under each subclass, but for its contract only
  // once.
  if (Object == Stack.front().This && !Subject.isHelper())
    Exact = Subject.Under;
  if (Exact)
    return Terms.boolean(Exact->derivesFrom(Subclass));
  if (const Class *Declared = Object->is(Op::Apply) && Object->Operands.empty()
                                  ? classOf(Object->Sym->Ty)
                                  : nullptr) {
    if (Declared->derivesFrom(Subclass) || !Subclass.derivesFrom(*Declared))
      return Terms.boolean(Declared->derivesFrom(Subclass));
  }
  const Symbol *&Test = Shared.ClassTests[&Subclass];
  if (!Test)
    Test = Terms.declare({.Name = "is_" + Subclass.Name, .Result = Sort::Bool});
  return Terms.apply(Test, Object);
}

std::vector<Applicable> OpenObjects::clausesOf(Term Object, const Class &Seen) {
  const Class *View = &Seen;
  bool Exact = false;
  Term Lives = Always;
  // While it is built or destroyed, an object is of the class that does that.
  for (const Activation &Running : llvm::reverse(Stack)) {
    const Function *F = Running.Routine;
    if (!F || !Running.This || !Known.Hierarchy.related(*F->Owner, Seen))
      continue;
    const bool Lapsed = F->Kind == FunctionKind::Destructor && Running.Passed;
    if (Lapsed && Running.This == Object)
      return {};
    if (Lapsed && Seen.derivesFrom(*F->Owner) && Seen.Bases.empty())
      Lives = Terms.both(Lives,
                         Terms.negation(Addresses.same(Object, Running.This)));
    if (Running.This != Object)
      continue;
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
    Addresses.spend(When);
    if (When->isFalse())
      return;
    for (const Clause *Conjunct : Known.Hierarchy.invariantOf(Of)) {
      Addresses.spend(When);
      auto Listed = llvm::find_if(
          Found, [&](const Applicable &A) { return A.Conjunct == Conjunct; });
      if (Listed != Found.end())
        Listed->When = Terms.either(Listed->When, When);
      else
        Found.push_back({Conjunct, When});
    }
  };
  Add(*View, Lives);
  // A base's copies and moves leave a subclass's clauses to their caller.
  const Function &Routine = *Stack.front().Routine;
  Exact |= leavesSubclassesToCaller(Routine) && Routine.Owner == &Seen &&
           !Object->is(Op::At);
  if (!Exact)
    for (const Class *Subclass : Known.Hierarchy.refinementsOf(Seen))
      Add(*Subclass, isA(Object, *Subclass));
  return Found;
}

const Evaluation &OpenObjects::evaluate(const Clause &Conjunct, Term Object,
                                        Heap In) {
  const std::tuple Key(&Conjunct, Object, In,
                       Checkpoints.empty() ? nullptr : Checkpoints.back(),
                       Vouching.size());
  if (!isLocal(Conjunct) || !Known.Effects.usersOfOwners().empty())
    M.Shared.disclose(
        "what a clause reads through a pointer has not been freed");
  ClauseReader Reader(M);
  auto Found = Shared.Evaluations.find(Key);
  if (Found == Shared.Evaluations.end())
    Found = Shared.Evaluations
                .emplace(Key, Reader.read(Conjunct, Object, In,
                                          Rules.Clauses.at(&Conjunct).Anchored))
                .first;
  Reader.adopt(Found->second);
  return Found->second;
}

Term OpenObjects::alive(Term Object, const Class &Seen,
                        llvm::ArrayRef<Ended> Dead) {
  Term Lives = Always;
  for (const Ended &Gone : Dead) {
    // It may have been destroyed through a base.
    const Class *Whole = Gone.Objects.Ty->Record;
    const Type *Ty = Whole && Seen.derivesFrom(*Whole) ? Whole->Ty : Seen.Ty;
    Lives = Terms.both(
        Lives, Terms.negation(Terms.both(
                   Gone.When, Memory.inside(Object, Ty, {Gone.Objects}))));
  }
  return Lives;
}

void OpenObjects::addCheckpoint(Term When, std::vector<Watched> Except,
                                bool LocalOnly) {
  std::erase_if(Except, [](const Watched &Object) {
    return Object.As == Watched::Role::Dependent;
  });
  Shared.Checkpoints.push_back({Terms.both(Now.Path, When), Now.Memory,
                                Addresses.now(), std::move(Except), Now.Dead,
                                LocalOnly});
  Checkpoints.push_back(&Shared.Checkpoints.back());
}

static bool isUnwritten(const Touch &Read) {
  return Read.Value && Read.Value->is(Op::Apply) &&
         Read.Value->Sym->Kind == Symbol::Role::Memory;
}

void OpenObjects::vouchFor(Term Object, const Class &Seen,
                           const Checkpoint &Point) {
  // The routine's own objects are not there yet when it starts.
  auto Unborn = [&](unsigned Number) {
    return &Point == Checkpoints.front() || Number >= Point.Time.Roots;
  };
  std::optional<unsigned> Own = Addresses::rootOf(Object);
  if (Own && Unborn(*Own))
    return;
  Term When = Terms.all(
      {Point.When, Addresses.nonNull(Object), alive(Object, Seen, Point.Dead)});
  for (const Watched &Other : Point.Except)
    if (Known.Hierarchy.related(*Other.Of, Seen))
      When = Terms.both(
          When, Terms.negation(Terms.both(
                    Other.When, Addresses.same(Object, Other.Address))));
  for (unsigned Number : Addresses.rootsIn(Object))
    if (!Own && Unborn(Number))
      When =
          Terms.both(When, Terms.negation(Memory.inside(
                               Object, Seen.Ty,
                               {{Addresses.addressOf(Number), Terms.integer(1),
                                 Addresses.root(Number).Ty}})));
  if (When->isFalse())
    return;

  Vouching.emplace_back(&Point, Object);
  Part Which = Point.LocalOnly && Row.Everyone != Part::None ? Part::LocalSlice
                                                             : Row.Everyone;
  for (const Applicable &A : clausesOf(Object, Seen))
    if (Rules.includes(Which, *A.Conjunct,
                       Subject.isHelper() ? nullptr : Stack.front().Routine)) {
      const Predicate &Source = A.Conjunct->Condition;
      const Evaluation &Done = evaluate(*A.Conjunct, Object, Point.Memory);
      // Bytes that the routine had filled may not have held this object yet.
      if (Addresses.sharesBytes(Object) &&
          !llvm::all_of(Done.Reads, isUnwritten))
        continue;
      Term Holds = Done.Holds;
      // Only on this path is it known to be of a class with bases.
      M.grant({{Terms.implies(Terms.both(When, A.When), Holds), "NCA",
                Source.Text, Source.Where},
               /*Unconditional=*/Seen.Bases.empty()});
    }
  Vouching.pop_back();
}

void OpenObjects::vouchFor(Term Object, const Class &Seen) {
  for (const Checkpoint *Point : Checkpoints)
    vouchFor(Object, Seen, *Point);
}

void OpenObjects::meet(Term Object, const Field &Member) {
  const Class &Seen = *Member.Owner;
  if (!Known.Hierarchy.guarded(Seen))
    return;
  if (!M.Condition && level() != 0 && !isSwitchedOff(Safeguard::Cbf) &&
      llvm::none_of(llvm::drop_begin(Encounters, FirstEncounter),
                    [&](const Encounter &Met) {
                      return Met.Address == Object && Met.When == Now.Path;
                    })) {
    Encounters.push_back({Now.Path, Object, &Seen, callChain()});
    Encounters.back().Way.push_back(
        {M.Where,
         "this uses '" + Member.Name + "' of that " + Seen.DisplayName});
  }
  if (Vouching.empty())
    vouchFor(Object, Seen);
  else if (Vouching.size() < FarthestNeighbour &&
           Vouching.back().second != Object)
    vouchFor(Object, Seen, *Vouching.back().first);
}

std::vector<Note> OpenObjects::callChain() const {
  std::vector<Note> Way;
  bool Inside = false;
  for (std::size_t I = 1; I < Stack.size(); ++I) {
    if (Inside)
      Way.push_back({Stack[I].Site, "'" + Stack[I - 1].Routine->ShortName +
                                        "' calls '" +
                                        Stack[I].Routine->ShortName + "'"});
    Inside |= Stack[I].Qualified;
  }
  return Way;
}

void OpenObjects::open(Term Object, const Class &Seen, Term When,
                       unsigned Level) {
  if (!Known.Hierarchy.guarded(Seen) || When->isFalse())
    return;
  Watched Opened{Object, &Seen, Watched::Role::Opened, Level, When, M.Where};
  for (Watched &Other : Now.Open)
    if (Other.Address == Object && Other.Level == Level &&
        Other.As != Watched::Role::Dependent &&
        (Other.Of->derivesFrom(Seen) ||
         (Other.As == Watched::Role::Current &&
          Known.Hierarchy.related(*Other.Of, Seen)))) {
      Other.When = Terms.either(Other.When, When);
      Other.Since = Other.Since ? Other.Since : M.Where;
      return;
    }
  Now.Open.push_back(std::move(Opened));
}

bool OpenObjects::readsPart(const Enclosing &Outer, const Class &Seen) {
  return llvm::any_of(clausesOf(Outer.Object, Seen), [&](const Applicable &A) {
    const Footprint &Reads = Rules.Clauses.at(A.Conjunct);
    return Reads.Unknown || Reads.Fields.contains(Outer.Path.front());
  });
}

const Class &OpenObjects::knownAs(Term Object, const Class &Seen) const {
  const Class *Declared = classOf(Addresses.typeAt(Object));
  if (!Declared && Seen.Library && Object->is(Op::Apply) &&
      Object->Operands.empty())
    Declared = classOf(Object->Sym->Ty);
  return Declared && Declared->derivesFrom(Seen) ? *Declared : Seen;
}

void OpenObjects::openKeepers(Term Address) {
  for (const Enclosing &Keeper : Addresses.enclosing(Address))
    if (llvm::any_of(Keeper.Of->Fields, [&](const Field *F) {
          return Known.Effects.selfPointed(*F);
        }))
      open(Keeper.Object, *Keeper.Of, Keeper.When);
}

void OpenObjects::openEnclosing(const Region &Target) {
  // It may be written through a base that knows nothing of the invariant.
  if (const Class *Whole = Target.Ty->Record;
      Whole && Target.Count == Terms.integer(1))
    open(Target.Begin, Whole->Library ? knownAs(Target.Begin, *Whole) : *Whole,
         Always);
  // A pointer that an object keeps may point into the object itself.
  for (Term Base = Target.Begin; (Base = cellBehind(Base));)
    openKeepers(Base);
  for (const Enclosing &Outer : Addresses.enclosing(Target.Begin))
    if (const Class &Seen = knownAs(Outer.Object, *Outer.Of);
        readsPart(Outer, Seen))
      open(Outer.Object, Seen,
           Outer.Guessed
               ? Terms.both(Outer.When, Addresses.nonNull(Outer.Object))
               : Outer.When);
}

void OpenObjects::openContents(const Region &Target) {
  const Type &Ty = *Target.Ty;
  if (llvm::none_of(Known.Hierarchy.partsOf(Ty), [&](const Type *Part) {
        return Part->Record && Known.Hierarchy.annotated(*Part->Record);
      }))
    return;
  // One unknown element stands for each.
  Term Object = Target.Begin, When = Always;
  if (Target.Count != Terms.integer(1)) {
    Term Offset = M.unknown({.Name = "i"});
    Object = Terms.advance(Object, Offset);
    if (Target.Count)
      When = Terms.between(Terms.integer(0), Offset, Target.Count);
  }
  if (Ty.Kind == TypeKind::Array)
    return openContents(
        {Terms.element(Object, Terms.integer(0)), nullptr, Ty.Element});
  open(Object, *Ty.Record, When);
  for (const Class *Base : Ty.Record->Bases)
    openContents({Object, Terms.integer(1), Base->Ty});
  for (const Field *Member : Ty.Record->Fields)
    // A class that contains its own kind has been covered.
    if (!Known.Hierarchy.partsOf(*Member->Ty).contains(&Ty))
      openContents(
          {Terms.member(Object, *Member), Terms.integer(1), Member->Ty});
}

/// The copy of an object that is open is open too.
void OpenObjects::openCopies(const Area &From, Term To) {
  for (const Watched &Object : std::vector(Now.Open))
    if (Term Copied = Memory.inside(Object.Address, Object.Of->Ty, From);
        !Copied->isFalse() && Object.Since)
      open(Memory.relocate(Object.Address, Object.Of->Ty, From, To), *Object.Of,
           Terms.both(Copied, Object.When), Object.Level);
}

void OpenObjects::release(const Region &Objects) {
  if (llvm::none_of(
          Known.Hierarchy.partsOf(*Objects.Ty), [&](const Type *Part) {
            return Part->Record && Known.Hierarchy.guarded(*Part->Record);
          }))
    return;
  Ended Gone{Always, Objects};
  for (Watched &Object : Now.Open)
    Object.When =
        Terms.both(Object.When, alive(Object.Address, *Object.Of, Gone));
  std::erase_if(Now.Open, [](const Watched &W) { return W.When->isFalse(); });
  Now.Dead.push_back(Gone);
}

std::vector<Watched> OpenObjects::watchDependents(Term Object, const Type &Ty,
                                                  bool Whole) {
  auto Depends = [&](const Type *Part) {
    return Part->Record &&
           llvm::any_of(Known.Hierarchy.invariantOf(*Part->Record),
                        [&](const Clause *C) { return !isLocal(*C); });
  };
  if (!Row.Dependents || !Now.reachable() ||
      llvm::none_of(Known.Hierarchy.partsOf(Ty), Depends))
    return {};
  // One unknown element stands for each.
  if (!Ty.Record)
    return Ty.Length
               ? watchDependents(
                     Terms.element(Object,
                                   M.indexWithin(Terms.integer(0),
                                                 Terms.integer(*Ty.Length))),
                     *Ty.Element)
               : std::vector<Watched>();
  std::vector<Watched> Found;
  if (const Watched Self{Object, Ty.Record, Watched::Role::Dependent, 0,
                         Always};
      Whole && Depends(&Ty) && !Self.among(Now.Open))
    Found.push_back(Now.Open.emplace_back(Self));
  for (const Class *Base : Ty.Record->Bases)
    llvm::append_range(Found,
                       watchDependents(Object, *Base->Ty, /*Whole=*/false));
  // A library class or a union need not hold the objects that it has room for.
  if (!Ty.Record->Library && !Ty.Record->Union)
    for (const Field *Member : Ty.Record->Fields)
      llvm::append_range(
          Found, watchDependents(Terms.member(Object, *Member), *Member->Ty));
  return Found;
}

void OpenObjects::meetReads(const Evaluation &Done, Term Self) {
  if (level() == 0)
    return;
  for (const Touch &Read : Done.Reads)
    for (const Enclosing &Outer : Addresses.enclosing(Read.Address))
      if (Known.Hierarchy.guarded(*Outer.Of) && Outer.Object != Self) {
        Encounters.push_back({Terms.all({Now.Path, Read.When, Outer.When}),
                              Outer.Object, Outer.Of, callChain()});
        Encounters.back().Way.push_back(
            {Read.Where, "this condition reads that " + Outer.Of->DisplayName});
      }
}

Term OpenObjects::mayBeOpen(Term Object, const Class &Seen) {
  Term When = Never;
  for (const Watched &Other : Now.Open)
    if (Other.As != Watched::Role::Dependent &&
        Known.Hierarchy.related(*Other.Of, Seen))
      When = Terms.either(
          When, Terms.both(Other.When, Addresses.same(Object, Other.Address)));
  return When;
}

} // namespace invar
