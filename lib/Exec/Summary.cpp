#include "invar/Exec/Summary.h"

#include "invar/Exec/Machine.h"

namespace invar {
namespace {

using Source = Summary::Source;

/// How many pointers deep a callee's writes are followed one by one.
constexpr unsigned DeepestReach = 2;

/// Lists what can be written by way of a value, in the present memory.
class ReachLister : MachineView {
public:
  ReachLister(Machine &M, std::vector<Damage> &Writes,
              std::vector<Term> &Escapes)
      : MachineView(M), Writes(Writes), Escapes(Escapes) {}

  /// Only the object that a value is or points to. Returns its type.
  const Type *addObject(const Argument &Value);
  void addAll(const Argument &Value, unsigned Depth = 0);

private:
  std::vector<Damage> &Writes;
  std::vector<Term> &Escapes;
};

const Type *ReachLister::addObject(const Argument &Value) {
  Term Address = Value.Value;
  if (!Address || Address->Result != Sort::Address || Address == Terms.null() ||
      Value.Ty->Code)
    return nullptr;
  const Type *Object = Value.Ty->isAddress() ? Value.Ty->Element : Value.Ty;
  const Type *Declared = Addresses.typeAt(Address);
  if (!Declared && Address->is(Op::Apply) && Address->Operands.empty() &&
      Address->Sym->Ty)
    Declared = Address->Sym->Ty->Element;
  if (Declared && !(Object->Record && Declared->Record))
    Object = Declared;
  const bool Single = Value.Ty->Kind == TypeKind::Record ||
                      (Object->Record && plainTag(Address) != ElementTag);
  if (!Value.Ty->isAddress() || Value.Ty->Writable ||
      Known.Effects.ignoresConst(*Object))
    Writes.push_back(
        {Area{{Address, Single ? Terms.integer(1) : nullptr, Object}}});
  return Object;
}

void ReachLister::addAll(const Argument &Value, unsigned Depth) {
  const Type *Object = addObject(Value);
  if (!Object)
    return;
  if (Depth < DeepestReach && Object->isAddress())
    addAll({Memory.read(Now.Memory, Object, Value.Value), Object}, Depth + 1);
  else if (Depth < DeepestReach)
    for (const Argument &Pointer : M.pointersIn({Value.Value, Object}))
      addAll(Pointer, Depth + 1);

  const TypeSet &Parts = Known.Hierarchy.partsOf(*Object);
  const bool Deeper = llvm::any_of(Parts, [&](const Type *Part) {
    return Part->isAddress() && Part->Writable &&
           Known.Hierarchy.holdsData(*Part->Element);
  });
  const bool Many = plainTag(Value.Value) == ElementTag ||
                    llvm::any_of(Parts, [](const Type *Part) {
                      return Part->Kind == TypeKind::Array;
                    });
  if (!Deeper || (Depth < DeepestReach && !Many))
    return;
  Escapes.push_back(Value.Value);
  for (const Type *Part : Known.Hierarchy.reachOf(*Object))
    if (Part->isAddress() && Part->Writable)
      Writes.push_back({.Within = Area{{nullptr, nullptr, Part->Element}},
                        .FromOutside = true,
                        .ViaPointer = true});
  // Those that the routine has stored there itself may lead into its fields.
  if (Depth == 0)
    for (const HeldPointer &Held : M.pointersBehind(Value))
      if (Held.Pointer.Ty->Writable)
        addObject(Held.Pointer);
}

/// The callee may keep every pointer, and write the object behind each.
void addHeldPointers(Machine &M, const CallSite &Site, Summary &Into) {
  ReachLister Lister(M, Into.Writes, Into.Escapes);
  for (const Argument &Value : handedOver(M, Site))
    for (const HeldPointer &Held : M.pointersBehind(Value)) {
      Into.Escapes.push_back(Held.Pointer.Value);
      Lister.addObject(Held.Pointer);
    }
}

/// An object with no model, such as an insert iterator, may keep the pointers
/// that it was made from, and write through them whenever it is used.
void addKeptPointers(Machine &M, const CallSite &Site, ReachLister Lister) {
  invar::Addresses &Addresses = M.Shared.Addresses;
  auto Opaque = [&](Term Address) {
    std::optional<unsigned> Number = Address && Address->Result == Sort::Address
                                         ? Addresses::rootOf(Address)
                                         : std::nullopt;
    return Number && isOpaque(*Addresses.root(*Number).Ty) ? Number
                                                           : std::nullopt;
  };
  std::vector<Argument> Kept;
  for (const Argument &Value : handedOver(M, Site))
    if (std::optional<unsigned> Number = Opaque(Value.Value))
      llvm::append_range(
          Kept, llvm::make_second_range(Addresses.root(*Number).Pointers));
  // A framework's object, such as a parent, is used through its own routines.
  auto IsFrameworks = [](const Argument &Pointer) {
    const Class *Of = classOf(Pointer.Ty);
    return Of && Of->Library && Of->Polymorphic;
  };
  for (const Argument &Pointer : Kept)
    if (IsFrameworks(Pointer) && !Site.destroys())
      Lister.addObject(Pointer);
    else if (!Site.destroys())
      Lister.addAll(Pointer);
  const std::optional<unsigned> Made =
      Opaque(Site.creates() ? Site.Target : Site.Slot);
  if (!Made)
    return;
  for (const Argument &Value : Site.Arguments)
    for (const HeldPointer &Held : M.pointersBehind(Value))
      if (Held.Pointer.Ty->Writable)
        Kept.push_back(Held.Pointer);
  // A reference to a temporary leads on to the pointers that it holds.
  for (const Argument &Pointer : std::vector(Kept))
    if (const Type *Pointee = Pointer.Ty->Element;
        Pointee->Record && !IsFrameworks(Pointer))
      llvm::append_range(Kept, M.pointersIn({Pointer.Value, Pointee}));
  Term When = M.freshBool(
      Approximation{"invar has no model of '" + Site.Callee->Name + "'"});
  Addresses.root(*Made).Pointers.clear();
  for (const Argument &Pointer : Kept)
    Addresses.root(*Made).Pointers.emplace_back(When, Pointer);
}

/// An override leaves alone the annotated bases and members that the promising
/// class lacks. Those that it has are among what it is handed.
void addOwnFields(Machine &M, const CallSite &Site, Term Object,
                  const Class &Of, std::vector<Damage> &Writes) {
  const Classes &Hierarchy = M.Shared.Known.Hierarchy;
  TermPool &Terms = M.Shared.Terms;
  const Class &Promising = *Site.Callee->Owner;
  auto IsAnnotated = [&](const Type *Ty) {
    return Ty->Record && Hierarchy.annotated(*Ty->Record);
  };
  if (Site.destroys() || &Of == &Promising ||
      llvm::none_of(llvm::drop_begin(Hierarchy.partsOf(*Of.Ty)), IsAnnotated))
    return Writes.push_back({Area{{Object, Terms.integer(1), Of.Ty}}});
  for (const Class *Base : Of.Bases)
    if (!Hierarchy.annotated(*Base))
      addOwnFields(M, Site, Object, *Base, Writes);
  for (const Field *Member : Of.Fields) {
    Term Address = Terms.member(Object, *Member);
    if (!Member->Ty->Record)
      Writes.push_back({Area{{Address, Terms.integer(1), Member->Ty}}});
    else if (!IsAnnotated(Member->Ty))
      addOwnFields(M, Site, Address, *Member->Ty->Record, Writes);
  }
}

Summary summarisePromise(Machine &M, const CallSite &Site) {
  const Function &Callee = *Site.Callee;
  const Analysis &Known = M.Shared.Known;
  Summary Does = summariseClosed(M, Site, Source::Promise, {});
  Does.Why = "it is declared callback-free";
  addHeldPointers(M, Site, Does);
  if (Site.visible())
    notePointersPassedOn(M, Site, Does);
  Does.Elsewhere = {.FromOutside = true, .SparesAnnotated = true};
  if (!Site.Target)
    return Does;
  // A helper need not leave the parts of its object intact.
  if (!Callee.Body && M.watcher().isPrivileged(Callee))
    Does.Inexact = Approximation{outOfSight(Callee)};
  // Elsewhere spares the rest of its own object, and what that owns.
  TypeSet Owned;
  auto CastsConstAway = [&](const Function *F) {
    return F->Body && Known.Effects.of(*F).writesOwnObject();
  };
  const bool Writes =
      !Callee.Const || CastsConstAway(&Callee) ||
      llvm::any_of(Known.Effects.overridersOf(Callee), CastsConstAway);
  for (const Class &Of : Known.Unit.classes()) {
    if (Site.direct() ? &Of != Callee.Owner : !Of.derivesFrom(*Callee.Owner))
      continue;
    if (Writes || Known.Effects.ignoresConst(*Of.Ty))
      addOwnFields(M, Site, Site.Target, Of, Does.Closed);
    Owned.insert_range(Known.Effects.ownedBy(*Of.Ty, /*WithParts=*/false));
  }
  for (const Type *Ty : Owned)
    Does.Closed.push_back(
        {.Within = Area{{nullptr, nullptr, Ty}}, .FromOutside = true});
  return Does;
}

Summary summariseLibrary(Machine &M, const CallSite &Site) {
  const Function &Callee = *Site.Callee;
  const Effects &Does = M.Shared.Known.Effects;
  const Approximation NoModel{"invar has no model of '" + Callee.Name + "'"};
  const std::vector<Argument> Given = handedOver(M, Site);
  const bool Code = llvm::any_of(Site.Arguments, [&](const Argument &A) {
    return Does.isCode(*A.Ty) && A.Value != M.Shared.Terms.null();
  });
  const bool Maybe = llvm::any_of(Given, [&](const Argument &A) {
    // A void pointer may still plainly be an object with an invariant.
    return Does.mayRunUserCode(*A.Ty) ||
           (A.Value == M.Stack.front().This && A.Value != Site.Target);
  });
  if (!Code && !Maybe) {
    Summary Does = summariseClosed(M, Site, Source::Library, NoModel);
    Does.Why = "a library function that is given no code to run";
    if (Callee.NoReturn)
      return Does;
    for (const Argument &Value : Given)
      addReach(M, Value, Does);
    addKeptPointers(M, Site, {M, Does.Writes, Does.Escapes});
    return Does;
  }

  Summary Runs =
      summariseUnknown(M, Site, Site.name() + " is given code to run",
                       Code ? Inexactness() : NoModel);
  Runs.From = Source::Library;
  // Unlike a routine, it need not go through the routines of what it is given:
  // it may have a pointer to a member, or see an object as something else.
  const bool Projects = llvm::any_of(Site.Arguments, [](const Argument &A) {
    return A.Ty->isAddress() && A.Ty->Element->Kind == TypeKind::Void;
  });
  ReachLister Lister(M, Runs.Afterwards, Runs.Escapes);
  addKeptPointers(M, Site, Lister);
  for (auto [Position, Value] : llvm::enumerate(Site.Arguments)) {
    const Type *Object = Value.Ty->isAddress() ? Value.Ty->Element : Value.Ty;
    if (Projects && Object->Record && Object->Record->Library)
      Lister.addAll(Value);
    else if (Value.Ty->isAddress() &&
             (!Object->Record || Position >= Callee.Parameters.size() ||
              Callee.Parameters[Position].Ty->Element != Object))
      Lister.addAll(Value);
  }
  return Runs;
}

} // namespace

std::string outOfSight(const Function &Callee) {
  return "the body of '" + Callee.ShortName + "' is not in this file";
}

std::vector<Argument> handedOver(Machine &M, const CallSite &Site) {
  std::vector<Argument> Given = Site.Arguments;
  if (Site.Target && Site.Callee && Site.Callee->Owner)
    Given.push_back({Site.Target, M.Shared.pointerTo(*Site.Callee->Owner->Ty,
                                                     !Site.Callee->Const)});
  else if (Site.Target)
    Given.push_back(
        {Site.Target, M.Shared.pointerTo(*M.Shared.Known.Unit.voidType(),
                                         /*Writable=*/true)});
  if (!Site.visible())
    return Given;
  // A body in sight may write what is mutable, or cast const away.
  for (const Origin &Place : llvm::make_first_range(
           M.Shared.Known.Effects.of(*Site.Callee).Writes.Places))
    if (Place.Is == Origin::Kind::Input)
      if (const Type *&Ty =
              (Place.Index ? Given[Place.Index - 1] : Given.back()).Ty;
          Ty->Kind == TypeKind::Pointer && !Ty->Writable)
        Ty = M.Shared.pointerTo(*Ty->Element, /*Writable=*/true);
  return Given;
}

void addReach(Machine &M, const Argument &Value, Summary &Into) {
  ReachLister(M, Into.Writes, Into.Escapes).addAll(Value);
}

Summary summariseUnknown(Machine &M, const CallSite &Site, std::string Why,
                         Inexactness Inexact) {
  Summary Does{.Why = std::move(Why),
               .Inexact = std::move(Inexact),
               .Throws = M.Shared.Known.Effects.mayThrow(Site.Call)};
  // A function that is only out of sight may well do no more than change its
  // arguments. A failure counts as a violation only if it happens even so.
  if (Does.Inexact)
    Does.Tame = M.freshBool();
  ReachLister Lister(M, Does.Writes, Does.Escapes);
  for (const Argument &Value : handedOver(M, Site)) {
    Lister.addObject(Value);
    if (Value.Ty->Kind == TypeKind::Record)
      if (std::optional<unsigned> Copy = Addresses::rootOf(Value.Value))
        for (unsigned Held : M.Shared.Addresses.root(*Copy).Holds)
          Does.Escapes.push_back(M.Shared.Addresses.addressOf(Held));
    for (const HeldPointer &Held : M.pointersBehind(Value))
      Does.Escapes.push_back(Held.Pointer.Value);
  }
  return Does;
}

Summary summariseClosed(Machine &M, const CallSite &Site, Source From,
                        Inexactness Inexact) {
  return {.From = From,
          .Inexact = std::move(Inexact),
          .CallsOut = false,
          .Elsewhere = std::nullopt,
          .Throws = M.Shared.Known.Effects.mayThrow(Site.Call)};
}

void notePointersPassedOn(Machine &M, const CallSite &Site, Summary &Into) {
  const Effect &Does = M.Shared.Known.Effects.of(*Site.Callee);
  const std::vector<Argument> Given = handedOver(M, Site);
  Reach &Pointers = M.Shared.Pointers;
  auto Follow = [&](const Pointees &Passed, bool Kept) {
    for (const auto &[From, Tags] : Passed) {
      if (From.Is == Origin::Kind::Anywhere)
        continue;
      const Argument &Value = From.Index ? Given[From.Index - 1] : Given.back();
      for (const HeldPointer &Held : M.pointersBehind(Value)) {
        Pointers.noteInUse(Held.Pointer.Value);
        if (Kept)
          Into.Escapes.push_back(Held.Pointer.Value);
      }
      for (std::int64_t Tag : Tags)
        if (const Field *Member = M.Shared.Known.Unit.fieldWithTag(Tag);
            Member && Member->Owner && From.Is == Origin::Kind::Input)
          Pointers.noteInUse(M.Shared.Terms.member(Value.Value, *Member));
    }
  };
  for (const Pointees &Passed : llvm::make_second_range(Does.Stored))
    Follow(Passed, /*Kept=*/true);
  // A record result holds its pointers where no one has seen them stored.
  Follow(Does.Returned, /*Kept=*/Site.Slot != nullptr);
}

std::optional<Summary> summariseUnseen(Machine &M, const CallSite &Site) {
  if (Site.Call.How == stmt::Dispatch::Indirect)
    return summariseUnknown(M, Site, Site.name() + " can be any function", {});
  const Function &Callee = *Site.Callee;
  if (Site.Call.How == stmt::Dispatch::Virtual)
    return Callee.CallbackFree
               ? summarisePromise(M, Site)
               : summariseUnknown(M, Site, Site.name() + " is virtual", {});
  if (Callee.Library && !Callee.Body) {
    Summary Does = summariseLibrary(M, Site);
    return Callee.CallbackFree && Does.CallsOut ? summarisePromise(M, Site)
                                                : Does;
  }
  auto IsForeign = [](const Contact &Met) {
    return Met.Anywhere || Met.Inputs != std::set{0U};
  };
  if (const Effect &Does = M.Shared.Known.Effects.of(Callee);
      Callee.CallbackFree &&
      (!Callee.Body || Does.callsOut() ||
       llvm::any_of(llvm::make_second_range(Does.Contacts), IsForeign)))
    return summarisePromise(M, Site);
  if (Callee.Body)
    return std::nullopt;
  const Approximation Unseen{outOfSight(Callee)};
  if (!M.watcher().isPrivileged(Callee))
    return summariseUnknown(M, Site, Unseen.Because, Unseen);
  Summary Does{.From = Source::Privileged,
               .Why = Unseen.Because,
               .Inexact = Unseen,
               .Throws = false};
  addHeldPointers(M, Site, Does);
  return Does;
}

Summary summariseConstruct(Machine &M, const stmt::Unmodelled &S) {
  Summary Does{.From = Source::Construct,
               .Inexact = Approximation{"invar has no model of " + S.What},
               .CallsOut = !S.Confined,
               .Throws = false};
  for (const Argument &Value : S.Touches)
    addReach(M, {M.value(Value.Value), Value.Ty}, Does);
  if (S.Confined)
    Does.Elsewhere.reset();
  else
    for (unsigned N = 0, End = M.Shared.Addresses.now().Roots; N < End; ++N)
      Does.Escapes.push_back(M.Shared.Addresses.addressOf(N));
  return Does;
}

} // namespace invar
