#include "Overlap.h"
#include "Layout.h"

namespace invar {
namespace {

/// The unknown pointer that an address is, or is some elements away from.
Term pointerAt(Term Address) {
  if (Address->is(Op::At) && Address->operand(1)->is(Op::Tag))
    Address = Address->operand(1)->operand(0);
  while (Address->is(Op::Parent))
    Address = Address->operand(0);
  return Address->is(Op::Apply) ? Address : nullptr;
}

bool inUnion(const Field *Member) {
  return Member && Member->Owner && Member->Owner->Union;
}

} // namespace

Overlap::Overlap(const Analysis &Known, TermPool &Terms,
                 invar::Addresses &Addresses, History &Memory, Casts &Views)
    : Known(Known), Punned(Addresses.puns()), Terms(Terms),
      Addresses(Addresses), Memory(Memory), Views(Views) {}

/// The addresses among which one chooses, each after its condition.
Overlap::Sides Overlap::sidesOf(Term Address) {
  if (auto Done = Choices.find(Address); Done != Choices.end())
    return Done->second;
  const std::optional<Fork> Choice = Addresses.forkIn(Address);
  if (!Choice)
    return {{Terms.boolean(true), Address}};
  llvm::MapVector<Term, Term> Conditions;
  for (auto [Taken, Branch] :
       {std::pair(Choice->When, Choice->Then),
        std::pair(Terms.negation(Choice->When), Choice->Else)})
    for (auto [When, Side] : sidesOf(Branch)) {
      Addresses.spend(When);
      Term &Any = Conditions[Side];
      When = Terms.both(Taken, When);
      Any = Any ? Terms.either(Any, When) : When;
    }
  Sides Found;
  for (auto [Side, When] : Conditions)
    if (!When->isFalse() && plainTag(Side) != 0)
      Found.emplace_back(When, Side);
  return Choices[Address] = Found;
}

/// An array has the type of its elements here.
Overlap::Levels Overlap::levelsOf(Term Address, const Type &Ty) const {
  Levels Found{{Address, &Ty}};
  while (plainTag(Address) && !Address->operand(0)->is(Op::Top)) {
    const Type *Outer = Found.back().Ty;
    if (const Field *Member = Addresses.fieldAt(Address);
        Member && Member->Owner)
      Outer = Member->Owner->Ty;
    else if (const std::optional<View> Seen = Addresses.viewAt(Address))
      Outer = Seen->Storage;
    Address = Address->operand(0);
    const Type *Declared = Addresses.typeAt(Address);
    Found.push_back({Address, Declared && Declared->Record ? Declared : Outer});
  }
  return Found;
}

const Puns::Storage *Overlap::behind(const Level &Base, bool Writes) {
  Term Pointer = pointerAt(Base.Address);
  if (!Pointer || isOwned(Pointer))
    return nullptr;
  const Type *Seen = Base.Ty;
  while (Seen->Kind == TypeKind::Array)
    Seen = Seen->Element;
  Puns::Source From = Pointer->Sym->Approximation.empty()
                          ? Puns::Source::Outside
                          : Puns::Source::Lost;
  if (Views.untyped(Base.Address) || Seen->Kind == TypeKind::Void)
    From = Puns::Source::Untyped;
  else if (Punned.empty())
    return nullptr;
  const Puns::Storage &Found = Punned.behind(
      Seen->Kind == TypeKind::Void ? *Known.Unit.byteType() : *Seen, From,
      Writes);
  return Found.empty() ? nullptr : &Found;
}

/// As in '(&v.x)[i]', which takes the fields of an object for an array.
bool Overlap::leavesField(Term Address) {
  const Field *Member = Addresses.fieldAt(Address);
  return Member && Member->Offset && Member->Ty->isScalar() &&
         Address->operand(2) != Terms.integer(0);
}

/// Whether some elements may run on into the next row of an array. One element
/// is believed to only if that is plain to see.
bool Overlap::leavesRow(Term Address, Term Count) {
  if (!Count || plainTag(Address) != ElementTag ||
      plainTag(Address->operand(0)) != ElementTag)
    return false;
  const Type *Row = Addresses.typeAt(Address->operand(0));
  if (!Row || !Row->Length)
    return false;
  Term Beyond = Terms.less(Terms.integer(*Row->Length),
                           Terms.add(Address->operand(2), Count));
  return Count == Terms.integer(1) ? Beyond->isTrue() : !Beyond->isFalse();
}

bool Overlap::suspect(Term Address, const Type &Ty) {
  if (Addresses.sharesBytes(Address) || leavesField(Address) ||
      leavesRow(Address, Terms.integer(1)))
    return true;
  if (const Type *Declared = Addresses.typeAt(Address);
      Declared && Ty.isScalar() && !Punned.shareCells(*Declared, Ty))
    return true;
  if (Punned.empty() && !Views.anyUntyped())
    return false;
  return llvm::any_of(sidesOf(Address), [&](const auto &Side) {
    return behind(levelsOf(Side.second, Ty).back(), /*Writes=*/false);
  });
}

bool Overlap::suspect(const Area &Written) {
  const Region &Objects = Written.Objects;
  if (Objects.Begin)
    return suspect(Objects.Begin, *Objects.Ty) ||
           leavesRow(Objects.Begin, Objects.Count) ||
           (Objects.Count && Objects.Count != Terms.integer(1) &&
            Objects.Count->isConstant() && plainTag(Objects.Begin) &&
            !lensesOf(Objects).empty());
  return !Punned.empty() || Views.anyUntyped() ||
         (Written.Anchor && Addresses.sharesBytes(Written.Anchor)) ||
         llvm::any_of(Written.Tags, [&](Term Tag) {
           const auto Number = static_cast<std::int64_t>(Tag->Value);
           return !Tag->isConstant() || isViewTag(Number) ||
                  inUnion(Known.Unit.fieldWithTag(Number));
         });
}

Region Overlap::witness(const Area &Written, const Epoch &Contents,
                        Term Address) {
  unsigned Count = 0;
  auto Unknown = [&](Sort Result, bool Anywhere) {
    const Symbol *&Function = Witnesses[{&Written, Count++}];
    Symbol New{.Name = "written",
               .Result = Result,
               .Approximation = "invar does not follow where this writes",
               .Where = Contents.Where};
    if (!Function)
      Function = Anywhere ? Terms.declare(std::move(New))
                          : Addresses.declare(std::move(New), Contents.Pointers,
                                              Contents.Born);
    return Terms.apply(Function, Address);
  };
  auto FieldOf = [&](Term Tag) {
    return Tag->isConstant()
               ? Known.Unit.fieldWithTag(static_cast<std::int64_t>(Tag->Value))
               : nullptr;
  };
  // A union may be a field that no pointer leads to.
  Term Object = Written.Anchor;
  if (!Object)
    Object = Unknown(Sort::Address, llvm::any_of(Written.Tags, [&](Term Tag) {
                       return inUnion(FieldOf(Tag));
                     }));
  for (Term Tag : Written.Tags)
    Object = Terms.at(Object, Tag,
                      FieldOf(Tag) ? Terms.integer(0)
                                   : Unknown(Sort::Int, /*Anywhere=*/false));
  return {Object, Terms.integer(1), Written.Objects.Ty};
}

/// Going beyond an array is undefined, and believed only if it is plain to see.
/// Going beyond a field that is none is how a run of fields is cleared.
bool Overlap::overruns(const Position &Start, Term Bytes, bool Plainly) {
  const auto Size = static_cast<std::int64_t>(Views.capacity(Start));
  if (!Size || !Start.Offset || !Bytes)
    return false;
  Term Beyond = Terms.either(
      Terms.less(Start.Offset, Terms.integer(0)),
      Terms.less(Terms.integer(Size), Terms.add(Start.Offset, Bytes)));
  return Beyond->isTrue() ||
         (!Plainly && !Beyond->isFalse() &&
          plainTag(Start.First) != ElementTag && Start.Offset->isConstant());
}

std::vector<Overlap::Lens> Overlap::lensesOf(const Region &Objects) {
  std::vector<Lens> Found;
  Term Bytes = bytesOf(Terms, Objects.Count, *Objects.Ty);
  auto Add = [&](Lens Seen) {
    if (Seen.Tag)
      Found.push_back(Seen);
    while (!Seen.Union && overruns(Seen.Start, Bytes, !Seen.Tag)) {
      const std::optional<Position> Outer = Views.outward(Seen.Start);
      if (!Outer)
        break;
      Seen.Start = *Outer;
      Found.push_back({Seen.Start});
    }
  };
  Term At = Objects.Begin;
  Term Index = bytesOf(Terms, Terms.index(At), *Objects.Ty);
  if (const Type *Declared = Addresses.typeAt(At);
      Declared && Objects.Ty->isScalar() &&
      !Punned.shareCells(*Declared, *Objects.Ty))
    Found.push_back({{firstOf(Terms, At), Declared, nullptr}});
  else if (const std::optional<Position> Owner =
               leavesField(At) || leavesRow(At, Objects.Count)
                   ? Views.outward({firstOf(Terms, At), Objects.Ty, Index})
                   : std::nullopt)
    Found.push_back({*Owner});
  else if (Objects.Count != Terms.integer(1))
    Add({{firstOf(Terms, At), Objects.Ty, Index}});

  // Offset leads from At to the access, and Ty is what that takes At for.
  Term Offset = Objects.Count ? Terms.integer(0) : nullptr;
  const Type *Ty = Objects.Ty;
  auto Move = [&](Term By) {
    Offset = Offset && By ? Terms.add(Offset, By) : nullptr;
  };
  for (; plainTag(At) && !At->operand(0)->is(Op::Top); At = At->operand(0)) {
    Term Parent = At->operand(0);
    if (const std::optional<View> Seen = Addresses.viewAt(At)) {
      Move(Seen->Storage->size() ? At->operand(2) : nullptr);
      Ty = Seen->Storage;
      Add({{Parent, Ty, Offset}, At->operand(1), At->operand(2)});
      continue;
    }
    const Field *Member = Addresses.fieldAt(At);
    const Type *Declared = Member ? Member->Ty : Addresses.typeAt(At);
    if (Declared && Declared->Record && Ty && Ty->Record) {
      const std::optional<std::int64_t> Start =
          offsetOfBase(*Declared->Record, *Ty->Record);
      Move(Start ? Terms.integer(*Start) : nullptr);
    }
    if (!Member || !Member->Owner) {
      Ty = Declared ? Declared : Ty;
      Move(Ty ? bytesOf(Terms, At->operand(2), *Ty) : nullptr);
      Ty = nullptr;
      continue;
    }
    Move(Member->Offset
             ? Terms.integer(static_cast<std::int64_t>(*Member->Offset))
             : nullptr);
    Ty = Member->Owner->Ty;
    if (Member->Owner->Union)
      Add({{Parent, Ty, Offset}, At->operand(1), At->operand(2), true});
  }
  return Found;
}

/// Null if the layout on the way is not known.
Term Overlap::offsetOf(const History::Hit &At, const Position &Storage) {
  const Type *Ty = Storage.Ty;
  if (!At.Object)
    return nullptr;
  Term Offset = bytesOf(
      Terms, Terms.sub(Terms.index(At.Object), Terms.index(Storage.First)),
      *Ty);
  bool InView = false;
  for (auto [Tag, Index] : llvm::reverse(At.Steps)) {
    const auto Number = static_cast<std::int64_t>(Tag->Value);
    Term Step = nullptr;
    if (const Field *Member = Known.Unit.fieldWithTag(Number)) {
      if (const std::optional<std::int64_t> Start =
              Ty->Record ? offsetOfField(*Ty->Record, *Member) : std::nullopt)
        Step = Terms.plus(Terms.mul(Terms.integer(Member->Ty->size()), Index),
                          *Start);
      Ty = Member->Ty;
    } else if (const std::optional<View> Seen = Addresses.viewWithTag(Number)) {
      if (Seen->Storage->size() && (Seen->Storage == Ty || !Ty->Record))
        Step = Index;
      Ty = Seen->Seen;
      InView = true;
    } else if (std::exchange(InView, false)) {
      Step = bytesOf(Terms, Index, *Ty);
    } else if (Ty->Kind == TypeKind::Array) {
      Ty = Ty->Element;
      Step = bytesOf(Terms, Index, *Ty);
    }
    if (!Offset || !Step)
      return nullptr;
    Offset = Terms.add(Offset, Step);
  }
  return Offset;
}

void Overlap::throughLenses(const Region &Seen, const Region &Other,
                            bool Writes, Term When,
                            std::vector<Crossing> &Found) {
  for (const Lens &Through : lensesOf(Seen)) {
    const Position &Start = Through.Start;
    const Area Storage{
        {Start.First, Through.Union ? Terms.integer(1) : nullptr, Start.Ty}};
    // A base has the address of the whole object, but not its offset.
    const bool Related = Other.Ty != Start.Ty && Other.Ty->Record &&
                         interchangeable(*Other.Ty, *Start.Ty);
    const Type *Whole = Addresses.typeAt(Other.Begin);
    const bool Placed =
        Other.Count && !Related &&
        (!Other.Ty->Record || Other.Ty == (Whole ? Whole : Start.Ty));
    for (const History::Hit &At :
         Memory.locate(Other.Begin, Related ? Start.Ty : Other.Ty, Storage)) {
      Term Crosses = Terms.both(When, At.When);
      if (!At.Steps.empty() && At.Steps.back().first == Through.Tag)
        Crosses = Terms.both(
            Crosses, Terms.differ(At.Steps.back().second, Through.Phase));
      Term Offset = Placed ? offsetOf(At, Start) : nullptr;
      Term Distance =
          Offset && Start.Offset ? Terms.sub(Offset, Start.Offset) : nullptr;
      if (Distance) {
        if (Term Bytes = bytesOf(Terms, Seen.Count, *Seen.Ty))
          Crosses = Terms.both(Crosses, Terms.less(Distance, Bytes));
        if (Term Bytes = bytesOf(Terms, Other.Count, *Other.Ty))
          Crosses =
              Terms.both(Crosses, Terms.less(Terms.minus(Bytes), Distance));
      }
      if (!Crosses->isFalse())
        Found.push_back(
            {Crosses, Distance && !Writes ? Terms.minus(Distance) : Distance});
    }
  }
}

/// Whether an object has an array of bytes that a pointer may point into.
bool Overlap::holdsBytes(Term Pointer, const Type &Ty) {
  if (Ty.Kind == TypeKind::Array)
    return Ty.Element->isByte() || holdsBytes(Pointer, *Ty.Element);
  return Ty.Record &&
         llvm::any_of(allFields(*Ty.Record), [&](const Field *Member) {
           return Member->Offset &&
                  Addresses.mayHaveTag(Pointer, Member->Tag) &&
                  holdsBytes(Pointer, *Member->Ty);
         });
}

/// Whether the unknown pointer that Seen starts from may be a view of storage
/// that Other is in.
bool Overlap::mayPun(const Region &Seen, const Region &Other, bool Writes) {
  const Levels Own = levelsOf(Seen.Begin, *Seen.Ty);
  const Puns::Storage *Storage = behind(Own.back(), Writes);
  if (!Storage)
    return false;
  const Type &Pointee = *Own.back().Ty;
  Term Pointer = pointerAt(Own.back().Address);
  const Levels Path = levelsOf(Other.Begin, *Other.Ty);
  Term Base = pointerAt(Path.back().Address);
  // Scalars of one type are the same cell, or apart.
  if (Base == Pointer ||
      (Pointee.isScalar() && Punned.shareCells(Pointee, *Other.Ty)))
    return false;
  for (const Level &Step : Path) {
    const Field *Member = Addresses.fieldAt(Step.Address);
    const std::optional<View> Cast = Addresses.viewAt(Step.Address);
    if ((Writes && Member && Member->Constant) ||
        (Cast && !Cast->Seen->isByte() &&
         Punned.contains(*Cast->Seen, Pointee)))
      return false;
  }

  // A parameter is not taken to lie in a buffer that the routine also uses.
  const bool Raw = Storage->Raw && (!Pointer->Operands.empty() ||
                                    !Pointer->Sym->Approximation.empty());
  for (const Level &Step : llvm::reverse(Path)) {
    const std::optional<std::int64_t> Tag = plainTag(Step.Address);
    if (Tag && !Addresses.mayHaveTag(Pointer, *Tag))
      return false;
    const Type *Declared = Addresses.typeAt(Step.Address);
    const Field *Member = Addresses.fieldAt(Step.Address);
    const bool Last = &Step == &Path.front();
    if (Raw && (Declared || Last) &&
        (!Member || !Member->Owner || Member->Offset) &&
        (Last || Declared->Kind == TypeKind::Array) &&
        holdsBytes(Pointer, Last ? *Step.Ty : *Declared))
      return true;
    if (llvm::any_of(Storage->Types, [&](const Type *Ty) {
          return interchangeable(*Ty, *Step.Ty) ||
                 (Last && Punned.contains(*Step.Ty, *Ty)) ||
                 (!Tag && !(Base && isOwned(Base)) &&
                  Punned.contains(*Ty, *Step.Ty));
        }))
      return true;
  }
  if (!Storage->AnyScalar || !Pointee.Record)
    return Storage->AnyScalar;
  // Two classes that have nothing to do with each other may share storage.
  return llvm::all_of(Own,
                      [&](const Level &Step) {
                        const Field *Member = Addresses.fieldAt(Step.Address);
                        return !Member ||
                               Addresses.mayHaveTag(Pointer, Member->Tag);
                      }) &&
         llvm::none_of(Path, [&](const Level &Step) {
           return Step.Ty->Record && (Punned.contains(Pointee, *Step.Ty) ||
                                      interchangeable(Pointee, *Step.Ty));
         });
}

std::vector<Crossing> Overlap::between(const Region &Written, Term Address,
                                       const Type &Ty) {
  std::vector<Crossing> Found;
  for (auto [ReadWhen, ReadSide] : sidesOf(Address))
    for (auto [WriteWhen, WriteSide] : sidesOf(Written.Begin)) {
      Term When = Terms.both(ReadWhen, WriteWhen);
      Addresses.spend(When);
      const Region Read{ReadSide, Terms.integer(1), &Ty},
          Write{WriteSide, Written.Count, Written.Ty};
      if (When->isFalse())
        continue;
      throughLenses(Write, Read, /*Writes=*/true, When, Found);
      throughLenses(Read, Write, /*Writes=*/false, When, Found);
      if (mayPun(Write, Read, /*Writes=*/true) ||
          mayPun(Read, Write, /*Writes=*/false))
        Found.push_back({When});
    }
  return Found;
}

bool Overlap::derived(Term Address, const Type &Ty) {
  if (const Type *Declared = Addresses.typeAt(Address);
      Declared && Declared->size() && !Punned.shareCells(*Declared, Ty))
    return true;
  if (!Addresses.sharesBytes(Address))
    return false;
  bool Viewed = false;
  for (; Address->is(Op::At); Address = Address->operand(0)) {
    const std::optional<View> Seen = Addresses.viewAt(Address);
    const Field *Member = Addresses.fieldAt(Address);
    if (Seen ? llvm::any_of(Known.Hierarchy.partsOf(*Seen->Storage),
                            [](const Type *Part) {
                              return Part->Kind == TypeKind::Void ||
                                     (Part->isScalar() && !Part->isByte());
                            })
             : Viewed && Member && Member->Constant)
      return true;
    // Bytes from outside may be those of a message, with facts of their own.
    if (Term Pointer = Seen ? pointerAt(Address->operand(0)) : nullptr;
        Pointer && !isOwned(Pointer))
      return true;
    Viewed |= Seen.has_value();
  }
  return false;
}

} // namespace invar
