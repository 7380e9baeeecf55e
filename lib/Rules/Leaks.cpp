// Where pointers get to: which of the routine's own objects others may know,
// and whether what a clause reads is handed out.

#include "Executor.h"

namespace invar {

std::vector<Argument> Executor::pointersIn(const Argument &Value) {
  if (!Value.Value || !Value.Ty)
    return {};
  if (Value.Ty->isAddress())
    return {Value};
  std::vector<Argument> Found;
  if (!Value.Ty->Record)
    return Found;
  for (const Class *Base : Value.Ty->Record->Bases)
    llvm::append_range(Found, pointersIn({Value.Value, Base->Ty}));
  for (const Field *Member : Value.Ty->Record->Fields) {
    Term Address = Terms.member(Value.Value, *Member);
    if (Member->Ty->isAddress())
      Found.push_back({Cells.read(Now.Cells, Member->Ty, Address), Member->Ty});
    else
      llvm::append_range(Found, pointersIn({Address, Member->Ty}));
  }
  return Found;
}

void Executor::escapeRoots(const RootSet &Roots) {
  for (unsigned Number : Roots)
    if (Now.Escaped.test_and_set(Number))
      escapeRoots(Places.root(Number).Holds);
}

std::vector<std::pair<Term, Argument>>
Executor::pointersBehind(const Argument &Value) {
  std::vector<std::pair<Term, Argument>> Found;
  if (!Value.Value || Value.Value->Result != Sort::Address)
    return Found;
  for (const Argument &Pointer : pointersIn(Value))
    Found.emplace_back(Terms.boolean(true), Pointer);
  RootSet Seen;
  auto Expand = [&](Term Address, const Type *Ty) {
    if (!Ty || (Ty->Kind != TypeKind::Void &&
                llvm::none_of(Known.Hierarchy.partsOf(*Ty),
                              std::mem_fn(&Type::isAddress))))
      return;
    for (unsigned Number : Places.rootsIn(Address))
      // An object with an invariant answers for the pointers that it keeps.
      if (const Root &Holder = Places.root(Number);
          !(Holder.Ty->Record &&
            Known.Hierarchy.annotated(*Holder.Ty->Record)) &&
          Seen.test_and_set(Number))
        llvm::append_range(Found, Holder.Pointers);
  };
  if (!Value.Ty->isScalar() &&
      llvm::any_of(Known.Hierarchy.partsOf(*Value.Ty), [](const Type *Part) {
        return Part->Kind == TypeKind::Array;
      }))
    Expand(Value.Value, Value.Ty);
  for (std::size_t I = 0; I < Found.size(); ++I)
    Expand(Found[I].second.Value, Found[I].second.Ty->Element);
  return Found;
}

void Executor::handOut(const Argument &Value, const std::string &How,
                       Term When) {
  for (const auto &[There, Pointer] : pointersBehind(Value))
    checkLeak(Pointer, How, Terms.both(When, There));
}

bool Executor::knownOutside(Term Object) {
  std::optional<unsigned> Number = Addresses::rootOf(Object);
  return !Number || Now.Escaped.test(*Number) ||
         llvm::any_of(Places.root(*Number).Lent, [&](Term Part) {
           return Object == Part || Addresses::plainlyInside(Object, Part);
         });
}

void Executor::escape(Term Pointer) {
  if (!Pointer || Pointer->Result != Sort::Address)
    return;
  // Knowing a member of an object with an invariant is not knowing the object.
  if (std::optional<unsigned> Number = Addresses::rootOf(Pointer)) {
    Root &Whole = Places.root(*Number);
    const Field *Member = Places.fieldAt(Pointer);
    if (Member && Whole.Ty->Record &&
        Known.Hierarchy.annotated(*Whole.Ty->Record) &&
        Pointer->operand(0) == Places.addressOf(*Number)) {
      Whole.Lent.insert(Pointer);
      if (llvm::any_of(Known.Hierarchy.partsOf(*Member->Ty),
                       std::mem_fn(&Type::isAddress)))
        escapeRoots(Whole.Holds);
      return;
    }
  }
  escapeRoots(Places.rootsIn(Pointer));
}

void Executor::notePointerInUse(Term Pointer) {
  Stored.Roots |= Places.rootsIn(Pointer);
  for (const Enclosing &Outer : Places.enclosing(Pointer))
    Stored.Fields.insert(Outer.Path.front());
  walk(Pointer, [&](Term Side) {
    // One element stands for its array, so that a loop's rounds add no more.
    if (plainTag(Side) > ElementTag)
      Stored.Targets.insert(Side);
    else if (plainTag(Side) == ElementTag)
      Stored.Targets.insert(Terms.element(Side->operand(0), Terms.integer(0)));
    return Side->is(Op::Ite) && Side->Result == Sort::Address;
  });
}

void Executor::noteStoredPointer(Term Address, const Argument &Pointer) {
  RootSet Roots = Places.rootsIn(Pointer.Value);
  std::optional<unsigned> Holder = Addresses::rootOf(Address);
  if (Holder)
    Places.root(*Holder).Holds |= Roots;
  if (Spec)
    return;
  notePointerInUse(Pointer.Value);
  bool Outside = knownOutside(Address);
  if (Outside)
    escape(Pointer.Value);
  if (!Pointer.Ty)
    return;
  if (Holder && !Sink)
    Places.root(*Holder).Pointers.emplace_back(Now.Path, Pointer);
  if (Pointer.Ty->Kind == TypeKind::Owner) {
    if (std::optional<unsigned> Number = Addresses::rootOf(Pointer.Value))
      Places.root(*Number).OwnedBy = Address;
    return;
  }
  if (Outside || Places.root(*Holder).Dynamic ||
      Places.addressOf(*Holder) == Stack.front().This)
    checkLeak(Pointer, "stores", Terms.boolean(true), Address);
}

std::vector<Enclosing> Executor::selfPointed(const Argument &Pointer) {
  // Either the pointer comes out of the object, or it leads to such pointers.
  bool Loaded = Pointer.Value->is(Op::Apply) &&
                Pointer.Value->Sym->Kind == Symbol::Role::Memory;
  std::vector<const Type *> Pointees;
  for (const Type *Part :
       Known.Hierarchy.reachOf(Loaded ? *Pointer.Ty : *Pointer.Ty->Element))
    if (Part->Kind == TypeKind::Pointer && Part->Writable)
      Pointees.push_back(Part->Element);
  std::vector<Enclosing> Found;
  for (const Enclosing &Outer :
       Places.enclosing(Loaded ? Pointer.Value->operand(0) : Pointer.Value))
    for (const Clause *Conjunct : Known.Hierarchy.invariantOf(*Outer.Of))
      for (const std::vector<std::int64_t> &Path :
           Rules->Clauses.at(Conjunct).Paths) {
        const Field *First =
            Path.empty() ? nullptr : Known.Unit.fieldWithTag(Path.front());
        if (!First || !Known.Does.selfPointed(*First))
          continue;
        const Type *Ty = nullptr;
        for (std::int64_t Tag : Path) {
          const Field *Member = Known.Unit.fieldWithTag(Tag);
          if (Member && (Member->Hidden || (Member->Owner->Library &&
                                            !Known.Does.exposed(*Member))))
            break;
          Ty = Member ? Member->Ty : Ty->Element;
          if (llvm::is_contained(Pointees, Ty))
            Found.push_back(
                {Terms.both(Outer.When,
                            freshBool("the object keeps pointers into "
                                      "itself, and this may be one")),
                 Outer.Object, Outer.Of, Path});
        }
      }
  return Found;
}

void Executor::checkLeak(const Argument &Pointer, const std::string &How,
                         Term When, Term Into) {
  if (Pointer.Ty->Kind != TypeKind::Pointer || Row.AS1 == Part::None)
    return;
  const Class *Pointee = classOf(Pointer.Ty);
  std::vector<Enclosing> Owners =
      Places.enclosing(Pointer.Value, /*FollowOwnedBy=*/true);
  std::size_t Direct = Owners.size();
  // A copy by hand can tell its pointers apart, but the default one cannot.
  const Function &Routine = *Stack.front().Routine;
  if (!Into || (Routine.Defaulted && Routine.Transfer != Special::None))
    llvm::append_range(Owners, selfPointed(Pointer));
  // Even through a const pointer, what an owner owns can be written.
  auto Writes = [&](llvm::ArrayRef<std::int64_t> Beyond) {
    const auto *Step = llvm::find(Beyond, OwnedStep);
    if (Pointer.Ty->Writable || Step == Beyond.end())
      return Pointer.Ty->Writable;
    const Field *Member =
        Step + 1 == Beyond.end() ? nullptr : Known.Unit.fieldWithTag(Step[1]);
    return !Member || (Member->Declared == Access::Public &&
                       !Known.Hierarchy.annotated(*Member->Owner));
  };
  for (const Enclosing &Outer : Owners) {
    // What an object keeps to itself is covered by its own obligations.
    auto Keeps = [&](const Enclosing &C) {
      return C.Object == Outer.Object &&
             Known.Unit.fieldWithTag(C.Path.front())->Declared !=
                 Access::Public;
    };
    bool Indirect = &Outer >= Owners.data() + Direct;
    if (Into && llvm::any_of(Places.enclosing(Into, true), Keeps))
      continue;
    if (Pointee && Known.Hierarchy.annotated(*Pointee) &&
        llvm::is_contained(Outer.Path, OwnedStep))
      continue;
    if (levelThatKnows(Outer.Object, *Outer.Of) != 0)
      continue;
    for (const Applicable &Which : clausesOf(Outer.Object, *Outer.Of)) {
      const Footprint &Reads = Rules->Clauses.at(Which.Conjunct);
      if (llvm::none_of(Reads.Paths, [&](llvm::ArrayRef<std::int64_t> Path) {
            return Path.take_front(Outer.Path.size()).equals(Outer.Path) &&
                   (Indirect || Writes(Path.drop_front(Outer.Path.size())));
          }))
        continue;
      const Predicate &Source = Which.Conjunct->Condition;
      const Field &Member = *Known.Unit.fieldWithTag(Outer.Path.front());
      std::string What = routineName() + " " + How + " a writable reference " +
                         (Outer.Path.size() == 1 ? "to '" : "into '") +
                         Member.Name + "', which " +
                         describe("invariant", Source) + " reads";
      Term Always = Terms.boolean(true);
      demand({.Kind = Check::Leak,
              .Entry = "leak",
              .Where = ownSite(),
              .Message = What,
              .Clause = Source.Text,
              .Remarks = {{Always,
                           {Source.Where, "whoever holds it can break this "
                                          "without calling a routine"}}},
              .Through = How == "returns" ? Route::Result : Route::Other},
             Terms.all({When, Outer.When, Which.When}), Terms.boolean(false));
      return;
    }
  }
}

} // namespace invar
