#include "PointerFlow.h"

namespace invar {

using Kind = Origin::Kind;

/// Goes on from where a pointer points, through some fields.
static void descend(std::set<std::int64_t> &Tags,
                    const std::set<std::int64_t> &Through) {
  if (Through.empty())
    return;
  const bool InNoField = mayBeInNoField(Tags) && mayBeInNoField(Through);
  Tags.insert(Through.begin(), Through.end());
  if (!InNoField)
    Tags.erase(ElementTag);
}

bool merge(Pointees &Into, const Pointees &More) {
  bool Added = false;
  for (const auto &[Place, Tags] : More) {
    auto [Entry, New] = Into.try_emplace(Place);
    std::size_t Before = Entry->second.size();
    if (!New && Entry->second.empty() != Tags.empty())
      Entry->second.insert(ElementTag);
    Entry->second.insert(Tags.begin(), Tags.end());
    Added |= New || Entry->second.size() != Before;
  }
  return Added;
}

PointerFlow::PointerFlow(Effects &All, const Function &Routine, Effect &Summary,
                         const Location &Where)
    : All(All), Summary(Summary), Where(Where) {
  auto Bind = [&](Term Variable, const Type *ByValue, unsigned Index) {
    if (!Variable)
      return;
    Variables[Variable] = {{{Kind::Input, Index}, {}}};
    if (ByValue && ByValue->Kind == TypeKind::Record) {
      Variables[Variable] = {{{Kind::Local, Variable->Id}, {}}};
      Contents[Variable->Id] = {{{Kind::Behind, Index}, {}}};
    }
  };
  Bind(Routine.This, nullptr, 0);
  for (auto [Index, P] : llvm::enumerate(Routine.Parameters))
    Bind(P.Variable, P.Ty, Index + 1);
  if (Term Slot = Routine.Result.Value; Slot && !Routine.Result.Ty->isScalar())
    Variables[Slot] = {{{Kind::Local, Slot->Id}, {}}};
}

bool PointerFlow::namesOwner(Term Cell) const {
  return Cell->is(Op::At) && All.ownershipOf(tagOf(Cell));
}

void PointerFlow::define(Term Variable, const Pointees &Value) {
  if (Variable->Result == Sort::Address)
    LocalsGrew |= merge(Variables[Variable], Value);
}

Pointees PointerFlow::pointees(Term Address) {
  if (!Address || Address->Result != Sort::Address)
    return {};
  if (Address->is(Op::Apply))
    return Address->Sym->Kind == Symbol::Role::Variable
               ? Variables.lookup(Address)
               : anywhere();
  if (Address->is(Op::Ite)) {
    Pointees Either = pointees(Address->operand(1));
    merge(Either, pointees(Address->operand(2)));
    return Either;
  }
  if (Address->is(Op::Top))
    return anywhere();
  Pointees Places = pointees(Address->operand(0));
  if (Address->is(Op::Load)) {
    Pointees Value = stored(Places);
    if (Address->Ty->Kind != TypeKind::Owner &&
        !namesOwner(Address->operand(0)))
      return Value;
    // What an object owns is like a part of it, but may be anyone's later.
    merge(Value, Places);
    return Value;
  }
  if (Address->is(Op::At) && tagOf(Address) == 0)
    return {};
  if (Address->is(Op::At) && tagOf(Address) != ElementTag)
    for (auto &Place : Places)
      descend(Place.second, {tagOf(Address)});
  return Places;
}

/// The pointers that may be stored at some places.
Pointees PointerFlow::stored(const Pointees &Places) {
  Pointees Value;
  for (const Origin &Place : llvm::make_first_range(Places))
    if (Place.Is == Kind::Local)
      merge(Value, Contents[Place.Index]);
    else if (Place.Is == Kind::Anywhere)
      merge(Value, anywhere());
    else
      merge(Value, {{{Kind::Behind, Place.Index}, {}}});
  return Value;
}

/// Some places and all that locals among them lead to, without the locals.
Pointees PointerFlow::reachable(Pointees Places) {
  for (bool More = true; More;) {
    More = false;
    for (const Origin &Place : llvm::to_vector(llvm::make_first_range(Places)))
      if (Place.Is == Kind::Local)
        More |= merge(Places, Contents[Place.Index]);
  }
  if (std::erase_if(Places, [](auto &P) { return P.first.Is == Kind::Local; }))
    merge(Places, anywhere());
  return Places;
}

Pointees PointerFlow::translate(const Pointees &Theirs,
                                llvm::ArrayRef<Pointees> Inputs) {
  Pointees Ours;
  for (const auto &[Place, Tags] : Theirs) {
    Pointees Same = anywhere();
    if (Place.Is == Kind::Input && Place.Index < Inputs.size())
      Same = Inputs[Place.Index];
    if (Place.Is == Kind::Behind && Place.Index < Inputs.size())
      for (Same = stored(Inputs[Place.Index]); merge(Same, stored(Same));) {
      }
    for (auto &Entry : Same)
      descend(Entry.second, Tags);
    merge(Ours, Same);
  }
  return Ours;
}

void PointerFlow::handOver(const Pointees &From, const Pointees &To) {
  for (const Origin &Place : llvm::make_first_range(From))
    if (Place.Is == Kind::Local)
      LocalsGrew |= merge(NewOwners[Place.Index], To);
}

Pointees PointerFlow::withNewOwners(Pointees Value) {
  for (bool More = true; More;) {
    More = false;
    for (const Origin &Place : llvm::to_vector(llvm::make_first_range(Value)))
      if (Place.Is == Kind::Local)
        More |= merge(Value, NewOwners[Place.Index]);
  }
  return Value;
}

void PointerFlow::expose(const Pointees &Value, bool Writable) {
  for (const auto &Tags : llvm::make_second_range(Value)) {
    All.Exposed.insert(Tags.begin(), Tags.end());
    for (std::int64_t Tag : Tags) {
      Summary.Own.Fields.set(Tag);
      if (Writable)
        All.HandedOut.try_emplace(Tag, Where);
    }
  }
}

void PointerFlow::flow(const Pointees &Places, const Pointees &Value,
                       bool Writable) {
  for (const Origin &Place : llvm::make_first_range(Places)) {
    if (Place.Is == Kind::Local) {
      LocalsGrew |= merge(Contents[Place.Index], Value);
      continue;
    }
    Pointees Escaping = reachable(withNewOwners(Value));
    bool StaysInside = Place.Is != Kind::Anywhere && Place.Index == 0;
    expose(Escaping, Writable && !StaysInside && Place != AsTarget);
    for (const auto &Tags : llvm::make_second_range(Escaping))
      for (std::int64_t Tag : Tags) {
        All.Retained.insert(Tag);
        if (Place == AsTarget)
          All.CalledThrough.try_emplace(Tag, Where);
      }
    if (auto Own = Escaping.find({Kind::Input, 0});
        StaysInside && Own != Escaping.end()) {
      All.SelfKept.insert(Own->second.begin(), Own->second.end());
      if (Writable)
        All.SelfPointed.insert(Own->second.begin(), Own->second.end());
    }
    Grew |= merge(Summary.Stored[Place], Escaping);
    if (Writable && !Escaping.empty())
      Grew |= !std::exchange(Summary.StoresWritable, true);
  }
}

} // namespace invar
