#include "Casts.h"
#include "Layout.h"

namespace invar {
namespace {

/// An address as an integer is a multiple of this, which is approximated, plus
/// a remainder, which follows pointer arithmetic.
constexpr unsigned PageBits = 12;
constexpr std::int64_t PageSize = 1 << PageBits;
constexpr const char *Numbers =
    "invar does not model the numeric value of this address";

/// Null for an integer, and for a pointer to what has no size.
const Type *pointeeOf(const Type &Pointer) {
  return sizedPointee(Pointer) ? Pointer.Element : nullptr;
}

/// Whether an object is plainly no element of an array.
bool isSingle(Term Address) {
  return plainTag(Address).value_or(ElementTag) != ElementTag;
}

bool isByteArray(const Type &Ty) {
  return Ty.Kind == TypeKind::Array && Ty.Element->isByte();
}

/// A record such as std::aligned_storage, which is nothing but bytes.
bool wrapsBytes(const Type &Ty) {
  return Ty.Record && llvm::any_of(Ty.Record->Fields, [&](const Field *Member) {
           return Member->Ty->size() == Ty.size() &&
                  (isByteArray(*Member->Ty) || wrapsBytes(*Member->Ty));
         });
}

} // namespace

bool punsPointee(const Type &Was, const Type &Is) {
  if (&Was == &Is || Was.Kind != TypeKind::Pointer ||
      Is.Kind != TypeKind::Pointer)
    return false;
  const Type *From = sizedPointee(Was), *To = sizedPointee(Is);
  return From && To && !interchangeable(*From, *To);
}

Term Casts::reload(Term Value, const Type &Was, const Type &Is) {
  if (punsPointee(Was, Is))
    return convert(Value, Was.Element, Is.Element, /*MayBeNull=*/true);
  return Was.Signed == Is.Signed ? Value
                                 : Terms.wrap(Value, Is.Bits, Is.Signed);
}

Term Casts::evaluate(const stmt::Cast &S) {
  Term Value = S.From.Value;
  const Type *Was = pointeeOf(*S.From.Ty), *Is = pointeeOf(*S.To);
  if (!S.To->isAddress())
    return numberOf(Value, Was, *S.To);
  if (!S.From.Ty->isAddress()) {
    Term Found = pointerFrom(Value, Is);
    return Found ? Found : convert(S.Beside, nullptr, Is, /*MayBeNull=*/true);
  }
  return S.Beside ? beside(Value, S.Beside, *Is)
                  : convert(Value, Was, Is, /*MayBeNull=*/!S.Fleeting);
}

Term Casts::view(Term Pointer, const Type &Was, const Type &Is) {
  return convert(Pointer, &Was, &Is, /*MayBeNull=*/false);
}

/// A null type is that of a 'void *'.
Term Casts::convert(Term Pointer, const Type *Was, const Type *Is,
                    bool MayBeNull) {
  Substitution Done;
  auto Convert = [&](auto &Self, Term Side) -> Term {
    if (Term Result = Done.lookup(Side))
      return Result;
    Addresses.spend(Side);
    Term Result = Side;
    const std::optional<Fork> Choice =
        !plainTag(Side) || Addresses.sharesBytes(Side) ? Addresses.forkIn(Side)
                                                       : std::nullopt;
    if (Choice) {
      Term Then = Self(Self, Choice->Then), Else = Self(Self, Choice->Else);
      if (Then != Choice->Then || Else != Choice->Else)
        Result = Terms.ite(Choice->When, Then, Else);
    } else if (plainTag(Side) != 0) {
      Result = convertSide(Side, Was, Is);
      if (MayBeNull && Result != Side)
        Result = Terms.ite(Addresses.nonNull(Side), Result, Terms.null());
    }
    return Done[Side] = Result;
  };
  return Convert(Convert, Pointer);
}

Term Casts::convertSide(Term Pointer, const Type *Was, const Type *Is) {
  Term First = firstOf(Terms, Pointer);
  if (Was) {
    // Bases share an address, so the latest one is what a 'void *' means.
    if (const Type *&Own = Pointees[First];
        !Own || !Was->isScalar() || !interchangeable(*Own, *Was))
      Own = Was;
  } else if (Is) {
    Was = Addresses.typeAt(Pointer);
    if (const Type *Held = Pointees.lookup(First);
        Held && (!Was || !Was->size() || interchangeable(*Held, *Was)))
      Was = Held;
  }
  if (!Is || (Was && interchangeable(*Was, *Is)))
    return Pointer;
  if (Was && (Was->size() || Was->Kind == TypeKind::Array)) {
    Position At = positionOf(Pointer, *Was);
    // As in container_of, the new type may be that of an object around.
    while (std::optional<Position> Outer = outward(At)) {
      const auto Size = static_cast<std::int64_t>(capacity(At));
      const auto Needed = static_cast<std::int64_t>(Is->size());
      Term Rest = divideOffset(Terms, At.Offset, At.Ty->size()).second;
      const bool Fits =
          !Size || !At.Offset->isConstant() || At.Offset->Value == Size ||
          (At.Offset->Value >= 0 && At.Offset->Value + Needed <= Size);
      if (Fits && !(Is->Record && interchangeable(*Outer->Ty, *Is) &&
                    Rest == Terms.integer(0) && Size == Needed))
        break;
      At = *Outer;
    }
    // An object with an invariant has to keep its one address.
    if (At.Ty->size())
      return pointerTo(At, *Is,
                       (Is->Record && Known.Hierarchy.guarded(*Is->Record)) ||
                           (isSingle(At.First) && wrapsBytes(*At.Ty)));
  }
  if (!Addresses::rootOf(Pointer))
    Untyped.insert(First);
  // Storage without a type takes the first one that it is seen as.
  if (!Was && (Pointer == First || !Pointer->is(Op::At))) {
    Pointees[First] = Is;
    return Pointer;
  }
  const View Blind{Known.Unit.voidType(), Is};
  return Terms.element(
      Terms.at(First, Terms.integer(Blind.tag()), Terms.index(Pointer)),
      Terms.integer(0));
}

Position Casts::positionOf(Term Pointer, const Type &Ty) {
  Term Index = Terms.index(Pointer);
  if (plainTag(Pointer) == ElementTag)
    if (const std::optional<View> Seen = Addresses.viewAt(Pointer->operand(0));
        Seen && Seen->Storage->size()) {
      Term Anchor = Pointer->operand(0);
      return {
          Anchor->operand(0), Seen->Storage,
          Terms.add(Anchor->operand(2), bytesOf(Terms, Index, *Seen->Seen))};
    }
  const bool Single = isSingle(Pointer);
  if (Ty.Kind == TypeKind::Array && (Single || !Ty.size()))
    return {Terms.element(Pointer, Terms.integer(0)), Ty.Element,
            Terms.integer(0)};

  Position At{firstOf(Terms, Pointer), &Ty, Terms.integer(0)};
  if (Ty.isByte())
    At.Ty = Known.Unit.byteType();
  if (const Type *Whole = Addresses.typeAt(Pointer);
      Whole && Whole->Record && Ty.Record && Whole->size())
    if (std::optional<std::int64_t> Start =
            offsetOfBase(*Whole->Record, *Ty.Record))
      At = {At.First, Whole, Terms.integer(*Start)};
  if (!Single)
    At.Offset = Terms.add(At.Offset, bytesOf(Terms, Index, *At.Ty));
  // The rows of an array are one storage.
  while (plainTag(At.First) == ElementTag &&
         plainTag(At.First->operand(0)) == ElementTag) {
    std::optional<Position> Outer = outward(At);
    if (!Outer)
      break;
    At = *Outer;
  }
  return At;
}

std::optional<Position> Casts::outward(const Position &At) {
  if (!plainTag(At.First) || !At.Offset || !At.Ty->size())
    return std::nullopt;
  Term Whole = At.First->operand(0);
  if (plainTag(At.First) == ElementTag) {
    const Type *Array = Addresses.typeAt(Whole);
    if (!Array || Array->Kind != TypeKind::Array)
      return std::nullopt;
    if (plainTag(Whole) != ElementTag)
      return outward({Whole, Array->size() ? Array : At.Ty, At.Offset});
    if (!Array->size())
      return std::nullopt;
    return Position{
        firstOf(Terms, Whole), Array,
        Terms.add(At.Offset, bytesOf(Terms, Terms.index(Whole), *Array))};
  }
  const Field *Member = Addresses.fieldAt(At.First);
  if (!Member || !Member->Offset || !Member->Owner->Bytes ||
      Addresses.forkIn(Whole))
    return std::nullopt;
  Position Outer = positionOf(Whole, *Member->Owner->Ty);
  Outer.Offset =
      Terms.add({Outer.Offset, At.Offset,
                 Terms.integer(static_cast<std::int64_t>(*Member->Offset))});
  return Outer;
}

std::uint64_t Casts::capacity(const Position &At) const {
  if (!plainTag(At.First))
    return 0;
  const Type *Ty = Addresses.typeAt(
      plainTag(At.First) == ElementTag ? At.First->operand(0) : At.First);
  return Ty ? Ty->size() : 0;
}

/// Without Descend the result is no part of a record or row, so that arithmetic
/// can take it to all the others.
Term Casts::pointerTo(const Position &At, const Type &Is, bool Descend) {
  auto [Count, Rest] = divideOffset(Terms, At.Offset, At.Ty->size());
  const bool Single = isSingle(At.First);
  if (interchangeable(*At.Ty, Is) ||
      (Descend && (!Single || Count == Terms.integer(0))))
    if (Term Part = partAt(Terms.advance(At.First, Count), *At.Ty, Rest, Is))
      return Part;
  if (Descend && Single && wrapsBytes(*At.Ty))
    if (Term Part = partAt(At.First, *At.Ty, At.Offset, Is))
      return Part;
  const View Seen{At.Ty, Is.isByte() ? Known.Unit.byteType() : &Is};
  std::tie(Count, Rest) =
      divideOffset(Terms, At.Offset, std::max<std::uint64_t>(Is.size(), 1));
  return Terms.element(Terms.at(At.First, Terms.integer(Seen.tag()), Rest),
                       Count);
}

/// The part of type Is that plainly starts at an offset; null if there is none.
Term Casts::partAt(Term Object, const Type &Ty, Term Offset, const Type &Is) {
  if (interchangeable(Ty, Is)) {
    const std::optional<std::int64_t> Start =
        Ty.Record ? offsetOfBase(*Ty.Record, *Is.Record) : std::nullopt;
    if (Offset == Terms.integer(Start.value_or(0)))
      return Object;
  }
  if (Ty.Kind == TypeKind::Array && Ty.Element->size()) {
    if (isByteArray(Ty) && plainTag(Object) != ElementTag)
      return pointerTo({Terms.element(Object, Terms.integer(0)),
                        Known.Unit.byteType(), Offset},
                       Is, /*Descend=*/false);
    auto [Index, Rest] = divideOffset(Terms, Offset, Ty.Element->size());
    return partAt(Terms.element(Object, Index), *Ty.Element, Rest, Is);
  }
  if (!Ty.Record)
    return nullptr;
  for (const Field *Member : allFields(*Ty.Record)) {
    const std::optional<std::int64_t> Start =
        offsetOfField(*Ty.Record, *Member);
    if (!Start || Member->Ty->size() < Is.size())
      continue;
    Term Inner = Terms.plus(Offset, -*Start);
    const Range Room{Integer(0), Integer(static_cast<std::int64_t>(
                                     Member->Ty->size() - Is.size()))};
    if (Room.contains(Inner->Values) ||
        (Member->Ty->size() == Ty.size() && !Member->Ty->isScalar()))
      if (Term Part =
              partAt(Terms.member(Object, *Member), *Member->Ty, Inner, Is))
        return Part;
  }
  return nullptr;
}

Term Casts::resolve(Term Address) {
  if (!plainTag(Address) || !Addresses.sharesBytes(Address))
    return Address;
  Term Parent = Address->operand(0);
  const std::optional<View> Seen = Addresses.viewAt(Parent);
  if (!Seen)
    return Terms.at(resolve(Parent), Address->operand(1), Address->operand(2));
  if (!Seen->Storage->size())
    return Address;
  // An offset beyond a scalar or a row is no index into that.
  Position At = positionOf(Address, *Seen->Seen);
  while (At.Offset->isConstant() && capacity(At) &&
         (At.Offset->Value < 0 ||
          At.Offset->Value >= static_cast<std::int64_t>(capacity(At)))) {
    std::optional<Position> Outer = outward(At);
    if (!Outer)
      return Address;
    At = *Outer;
  }
  return pointerTo(At, *Seen->Seen, /*Descend=*/true);
}

const Type *Casts::ownType(Term Address) {
  const Type *Declared = Addresses.typeAt(Address);
  return Declared || Pointees.empty()
             ? Declared
             : Pointees.lookup(firstOf(Terms, Address));
}

bool Casts::untyped(Term Pointer) {
  return !Untyped.empty() && Untyped.contains(firstOf(Terms, Pointer));
}

Term Casts::beside(Term Pointer, Term Other, const Type &Ty) {
  if ((!Addresses.sharesBytes(Pointer) && !Addresses.sharesBytes(Other)) ||
      Terms.parent(Pointer) == Terms.parent(Other) || plainTag(Pointer) == 0 ||
      plainTag(Other) == 0)
    return Pointer;
  Addresses.spend(Pointer);
  // Only the index of the result counts.
  auto Join = [&](Term When, Term Then, Term Else) {
    return Terms.at(Terms.parent(Other), Terms.tag(Other),
                    Terms.ite(When, Terms.index(Then), Terms.index(Else)));
  };
  if (const std::optional<Fork> Choice = Addresses.forkIn(Pointer))
    return Join(Choice->When, beside(Choice->Then, Other, Ty),
                beside(Choice->Else, Other, Ty));
  if (const std::optional<Fork> Choice = Addresses.forkIn(Other))
    return Join(Choice->When, beside(Pointer, Choice->Then, Ty),
                beside(Pointer, Choice->Else, Ty));

  for (std::optional<Position> A = positionOf(Pointer, Ty); A; A = outward(*A))
    for (std::optional<Position> B = positionOf(Other, Ty); B; B = outward(*B))
      if (A->First == B->First && A->Ty == B->Ty)
        return Terms.advance(Other, Terms.sub(A->Offset, B->Offset));
  if (!Distance)
    Distance = Terms.declare(
        {.Name = "distance",
         .Approximation = "invar does not model the layout of objects here"});
  return Join(Addresses.same(Terms.parent(Pointer), Terms.parent(Other)),
              Pointer,
              Terms.advance(Other, Terms.apply(Distance, {Pointer, Other})));
}

Term Casts::numberOf(Term Pointer, const Type *Was, const Type &To) {
  Addresses.spend(Pointer);
  if (Pointer == Terms.null())
    return Terms.integer(0);
  const Type *Void = Known.Unit.voidType();
  Position At{Pointer, Void, Terms.integer(0)};
  if (Was)
    At = positionOf(Pointer, *Was);
  auto Declare = [&](const Symbol *&Function, unsigned Bits, bool Exact) {
    if (!Function)
      Function = Terms.declare({.Name = "address",
                                .Values = Range::ofBits(Bits, false),
                                .Approximation = Exact ? "" : Numbers});
    return Function;
  };
  // Bytes from outside may be anywhere, but other objects are aligned.
  const bool Anywhere = (At.Ty->isByte() || At.Ty == Void) &&
                        !plainTag(At.First) && !Addresses.forkIn(Pointer);
  Numbering &Storage = Numberings[At.Ty];
  Term Start =
      Terms.apply(Declare(Anywhere ? Storage.ExactStart : Storage.Start,
                          PageBits, Anywhere),
                  At.First);
  const Symbol *Page =
      Declare(Numberings[Was ? Was : Void].Page,
              8 * Known.Unit.PointerBytes - PageBits, /*Exact=*/false);
  Pages[Page] = Was;
  Term Size = Terms.integer(PageSize);
  return Terms.wrap(Terms.add(Terms.mul(Size, Terms.apply(Page, Pointer)),
                              Terms.mod(Terms.add(Start, At.Offset), Size)),
                    To.Bits, To.Signed);
}

/// Null unless Number is that of one pointer, rounded or moved a little.
Term Casts::pointerFrom(Term Number, const Type *Is) {
  if (Number == Terms.integer(0))
    return Terms.null();
  const unsigned Bits = 8 * Known.Unit.PointerBytes;
  Term Page = nullptr;
  Substitution Unwrapped;
  auto Unwrap = [&](auto &Self, Term Part) -> Term {
    if (Part->is(Op::Apply) && Pages.contains(Part->Sym))
      Page = Part;
    if (Part->Result != Sort::Int || Part->is(Op::Apply) || Part->isBinder() ||
        Part->Operands.empty())
      return Part;
    if (Term Done = Unwrapped.lookup(Part))
      return Done;
    llvm::SmallVector<Term> Operands;
    Term Before = std::exchange(Page, nullptr);
    for (Term Operand : Part->Operands)
      Operands.push_back(Self(Self, Operand));
    // Arithmetic within an object does not wrap around the address space.
    const bool Drops = Page && Part->Value == Bits &&
                       (Part->is(Op::WrapUnsigned) || Part->is(Op::WrapSigned));
    Page = Page ? Page : Before;
    return Unwrapped[Part] =
               Drops ? Operands[0] : Terms.rebuild(Part, Operands);
  };
  Number = Unwrap(Unwrap, Number);
  if (!Page)
    return nullptr;
  Term Pointer = Page->operand(0);
  const Type *Was = Pages.lookup(Page->Sym), *Byte = Known.Unit.byteType();
  Term Moved =
      Terms.sub(Number, numberOf(Pointer, Was,
                                 {.Kind = TypeKind::Integer, .Bits = Bits}));
  if (!Range{Integer(-2 * PageSize), Integer(2 * PageSize)}.contains(
          Moved->Values))
    return nullptr;
  if (Moved == Terms.integer(0))
    return convert(Pointer, Was, Is, /*MayBeNull=*/true);
  Term Bytes = convert(Pointer, Was, Byte, /*MayBeNull=*/false);
  // A null pointer may carry a tag in its low bits too.
  if (!Addresses.nonNull(Pointer)->isTrue())
    return Terms.ite(
        Terms.both(Terms.negation(Addresses.nonNull(Pointer)),
                   Terms.equal(Moved, Terms.integer(0))),
        Terms.null(),
        convert(Terms.advance(Bytes, Moved), Byte, Is, /*MayBeNull=*/false));
  return convert(Terms.advance(Bytes, Moved), Byte, Is, /*MayBeNull=*/false);
}

} // namespace invar
