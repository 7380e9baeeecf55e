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

void Executor::escape(Term Pointer) {
  if (!Pointer || Pointer->Result != Sort::Address)
    return;
  // Knowing a member of an object with an invariant is not knowing the object.
  // If a clause reads the member, that is a leak.
  if (std::optional<unsigned> Number = Addresses::rootOf(Pointer)) {
    const Root &Whole = Places.root(*Number);
    if (Pointer != Places.addressOf(*Number) && Whole.Ty->Record &&
        Known.Hierarchy.annotated(*Whole.Ty->Record) &&
        Pointer->operand(0) == Places.addressOf(*Number)) {
      const Type *Part = Places.typeAt(Pointer);
      if (!Part || llvm::any_of(Known.Hierarchy.partsOf(*Part),
                                std::mem_fn(&Type::isAddress)))
        escapeRoots(Whole.Holds);
      return;
    }
  }
  escapeRoots(Places.rootsIn(Pointer));
}

void Executor::notePointerInUse(Term Pointer) {
  Stored.Roots |= Places.rootsIn(Pointer);
  for (const Container &Outer : Places.containers(Pointer))
    Stored.Fields.insert(Outer.Path.front());
}

void Executor::noteStoredPointer(Term Address, const Argument &Pointer) {
  RootSet Roots = Places.rootsIn(Pointer.Value);
  std::optional<unsigned> Holder = Addresses::rootOf(Address);
  if (Holder)
    Places.root(*Holder).Holds |= Roots;
  if (Spec)
    return;
  notePointerInUse(Pointer.Value);
  if (!Holder || Now.Escaped.test(*Holder))
    escape(Pointer.Value);
  if (!Pointer.Ty)
    return;
  if (Pointer.Ty->Kind == TypeKind::Owner) {
    if (std::optional<unsigned> Number = Addresses::rootOf(Pointer.Value))
      Places.root(*Number).OwnedBy = Address;
    return;
  }
  if (!Holder || Places.root(*Holder).Dynamic || Now.Escaped.test(*Holder) ||
      Places.addressOf(*Holder) == Stack.front().This)
    checkLeak(Pointer, "stores", Terms.boolean(true), Address);
}

void Executor::checkLeak(const Argument &Pointer, const std::string &How,
                         Term When, Term Into) {
  if (Pointer.Ty->Kind != TypeKind::Pointer || !Pointer.Ty->Writable ||
      Row.AS1 == Part::None)
    return;
  const Class *Pointee = classOf(Pointer.Ty);
  for (const Container &Outer :
       Places.containers(Pointer.Value, /*FollowOwnedBy=*/true)) {
    // What an object keeps to itself is covered by its own obligations.
    auto IsOuter = [&](const Container &C) { return C.Object == Outer.Object; };
    if (Into && llvm::any_of(Places.containers(Into, true), IsOuter))
      continue;
    if (Pointee && Known.Hierarchy.annotated(*Pointee) &&
        llvm::is_contained(Outer.Path, OwnedStep))
      continue;
    if (levelThatKnows(Outer.Object, *Outer.Of) != 0)
      continue;
    for (const Applicable &Which : clausesOf(Outer.Object, *Outer.Of)) {
      const Footprint &Reads = Rules->Clauses.at(Which.Conjunct);
      if (llvm::none_of(Reads.Paths, [&](llvm::ArrayRef<std::int64_t> Path) {
            return Path.take_front(Outer.Path.size()).equals(Outer.Path);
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
                                          "without calling a routine"}}}},
             Terms.all({When, Outer.When, Which.When}), Terms.boolean(false));
      return;
    }
  }
}

} // namespace invar
