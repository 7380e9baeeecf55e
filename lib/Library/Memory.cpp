// The C library's functions on raw memory and C strings.
//
// A pointer argument has the type that it had before it became a 'void *'. A
// call that covers whole objects of that type works on those, and any other on
// their bytes.

#include "Memory.h"

#include "Text.h"

namespace invar::library {
namespace {

/// Rejects the call unless the argument is a pointer.
Argument pointerAt(Model &M, unsigned Index) {
  const Operand &Given = M.Arguments[Index];
  if (M.accept(isKind(Given.Ty, TypeKind::Pointer)))
    return {M.scalar(Given), Given.Ty};
  return {M.Terms.null(), M.Unit.pointerTo(M.Unit.voidType(), true)};
}

Term castTo(Model &M, const Argument &Pointer, const Type *Ty, bool Writable) {
  Term Result = M.Terms.variable("", Sort::Address);
  M.Code.emit(stmt::Cast{Result, Pointer, M.Unit.pointerTo(Ty, Writable),
                         nullptr, /*Fleeting=*/true});
  return Result;
}

std::int64_t tagOf(Term Address) {
  return Address->is(Op::At) && Address->operand(1)->isConstant()
             ? static_cast<std::int64_t>(Address->operand(1)->Value)
             : 0;
}

/// The field that a pointer names or starts, if so many bytes may run on behind
/// it; else null. They are believed to leave an array only if that is plain.
Term overrunField(Model &M, Term Pointer, Term Length) {
  if (tagOf(Pointer) == ElementTag && Pointer->operand(2) == M.number(0) &&
      Length->isConstant())
    Pointer = Pointer->operand(0);
  const Field *Member = M.Unit.fieldWithTag(tagOf(Pointer));
  return Member && Member->Owner &&
                 !M.Terms.lessEqual(Length, M.number(Member->Ty->size()))
                      ->isTrue()
             ? Pointer
             : nullptr;
}

Region bytesAt(Model &M, const Argument &Pointer, Term Length, bool Writable) {
  const Type *Byte = M.Unit.byteType();
  Term Start = overrunField(M, Pointer.Value, Length);
  const Field *Member = Start ? M.Unit.fieldWithTag(tagOf(Start)) : nullptr;
  if (!Member || !Member->Offset)
    return {castTo(M, Pointer, Byte, Writable), Length, Byte};
  Region Whole =
      bytesAt(M, {Start->operand(0), M.Unit.pointerTo(Member->Owner->Ty, true)},
              M.Terms.plus(Length, *Member->Offset), Writable);
  return {M.Terms.advance(Whole.Begin, M.number(*Member->Offset)), Length,
          Byte};
}

/// Whether a structure ends in an array that its size leaves out.
bool hasFlexibleArray(const Type &Ty) {
  if (!Ty.Record || Ty.Record->Library || Ty.Record->Fields.empty())
    return false;
  const Type &Last = *Ty.Record->Fields.back()->Ty;
  return Last.Kind == TypeKind::Array ? Last.Length.value_or(0) == 0
                                      : hasFlexibleArray(Last);
}

/// Whether some bytes are whole elements of the array that a pointer is in. It
/// is false where they may run on into another field or row.
Term coversObjects(Model &M, const Argument &Pointer, Term Length) {
  const std::uint64_t Size = Pointer.Ty->Element->size();
  if (!Size || overrunField(M, Pointer.Value, Length) ||
      (tagOf(Pointer.Value) == ElementTag &&
       tagOf(Pointer.Value->operand(0)) == ElementTag))
    return M.Terms.boolean(false);
  if (hasFlexibleArray(*Pointer.Ty->Element))
    return M.Terms.boolean(false);
  if (!M.Terms.lessEqual(Length, M.number(Size))->isTrue())
    M.Code.emit(stmt::Disclose{
        "bytes that are copied or set stay in the array that their pointer is "
        "in, unless it is plain that they run on"});
  return M.Terms.equal(M.Terms.mod(Length, M.number(Size)), M.number(0));
}

Region objectsAt(Model &M, const Argument &Pointer, Term Length) {
  const Type *Ty = Pointer.Ty->Element;
  return {Pointer.Value, M.Terms.div(Length, M.number(Ty->size())), Ty};
}

void copyBytes(Model &M) {
  const Argument To = pointerAt(M, 0), From = pointerAt(M, 1);
  Term Length = M.integer(2);
  M.when(
      M.Terms.all({M.Terms.boolean(To.Ty->Element == From.Ty->Element),
                   coversObjects(M, To, Length),
                   coversObjects(M, From, Length)}),
      [&] { M.Code.emit(stmt::Copy{objectsAt(M, To, Length), From.Value}); },
      [&] {
        Term Source = bytesAt(M, From, Length, /*Writable=*/false).Begin;
        M.Code.emit(
            stmt::Copy{bytesAt(M, To, Length, /*Writable=*/true), Source});
      });
  M.give(To.Value);
}

void fill(Model &M, const Region &Target, Term Value) {
  M.Code.emit(stmt::Fill{Target, M.Terms.variable("offset", Sort::Int), Value});
}

bool anyPart(const Class &Of, llvm::function_ref<bool(const Type *)> Test) {
  return llvm::any_of(Of.Bases,
                      [&](const Class *Base) { return Test(Base->Ty); }) ||
         llvm::any_of(Of.Fields,
                      [&](const Field *Member) { return Test(Member->Ty); });
}

/// As with a bit-field, whose bytes are not known.
bool lacksOffsets(const Type *Ty) {
  if (Ty->Kind == TypeKind::Array)
    return lacksOffsets(Ty->Element);
  return Ty->Record &&
         (llvm::any_of(Ty->Record->Fields,
                       [](const Field *Member) { return !Member->Offset; }) ||
          anyPart(*Ty->Record, lacksOffsets));
}

/// Whether to zero each scalar of an object instead of its bytes. Many records
/// become copies of one, which an invariant would take for one more object.
bool zeroesByParts(const Type *Ty, bool Many) {
  if (Ty->Kind == TypeKind::Array)
    return Ty->Length && zeroesByParts(Ty->Element, /*Many=*/true);
  // A null pointer to a data member is not all zeros; it is a 'const void *'.
  if (Ty->isAddress() && !Ty->Writable && !Ty->Code &&
      Ty->Element->Kind == TypeKind::Void)
    return false;
  const Class *Of = Ty->Record;
  return !Of || (!Of->Union && (!Many || lacksOffsets(Ty)) &&
                 (!Of->Library || familyOf(Ty) == Family::Array) &&
                 !anyPart(*Of, [](const Type *Part) {
                   return !zeroesByParts(Part, /*Many=*/false);
                 }));
}

void zeroFill(Model &M, const Region &Objects) {
  const Type *Ty = Objects.Ty;
  if (Ty->isScalar())
    return fill(M, Objects, M.zero(Ty));
  if (Objects.Count != M.number(1)) {
    Term Pattern = M.Code.allocate(Ty);
    zeroFill(M, M.Code.object(Pattern, Ty));
    return M.Code.emit(stmt::Copy{Objects, Pattern, /*Repeat=*/true});
  }
  if (!Ty->Record)
    return zeroFill(M, {M.Terms.element(Objects.Begin, M.number(0)),
                        M.number(*Ty->Length), Ty->Element});
  for (const Class *Base : Ty->Record->Bases)
    zeroFill(M, M.Code.object(Objects.Begin, Base->Ty));
  for (const Field *Member : Ty->Record->Fields)
    zeroFill(M,
             M.Code.object(M.Terms.member(Objects.Begin, *Member), Member->Ty));
}

void setBytes(Model &M) {
  const Argument To = pointerAt(M, 0);
  const Type *Ty = To.Ty->Element;
  Term Byte =
      M.is("memset") ? M.Terms.wrap(M.integer(1), 8, false) : M.number(0);
  Term Length = M.integer(M.Arguments.size() - 1);
  const bool Spreads = Ty->Kind == TypeKind::Integer;
  M.when(
      M.Terms.both(
          M.Terms.boolean(Spreads ||
                          (Byte == M.number(0) &&
                           zeroesByParts(Ty, Length != M.number(Ty->size())))),
          coversObjects(M, To, Length)),
      [&] {
        if (Ty->Record)
          M.Code.emit(stmt::Disclose{
              "the padding of a structure that has been cleared is not read"});
        if (!Spreads)
          return zeroFill(M, objectsAt(M, To, Length));
        Term Ones = M.Terms.integer((powerOfTwo(Ty->Bits) - 1) / 255);
        fill(M, objectsAt(M, To, Length),
             M.Terms.wrap(M.Terms.mul(Ones, Byte), Ty->Bits, Ty->Signed));
      },
      [&] { fill(M, bytesAt(M, To, Length, /*Writable=*/true), Byte); });
  if (M.is("memset"))
    M.give(To.Value);
}

/// Storage with no type of its own, like the result of malloc.
Term newStorage(Model &M) {
  return M.Terms.element(
      M.Code.allocate(M.Unit.voidType(), "", /*Dynamic=*/true), M.number(0));
}

void allocate(Model &M) {
  const Argument New{newStorage(M), M.Unit.pointerTo(M.Unit.voidType(), true)};
  if (M.is("calloc"))
    fill(M,
         bytesAt(M, New, M.Terms.mul(M.integer(0), M.integer(1)),
                 /*Writable=*/true),
         M.number(0));
  if (M.is("realloc")) {
    const Argument Old = pointerAt(M, 0);
    const Type *Ty = Old.Ty->Element;
    Term Length = M.integer(1);
    M.when(M.Terms.differ(Old.Value, M.Terms.null()), [&] {
      if (Ty->size() && !hasFlexibleArray(*Ty))
        return M.Code.emit(stmt::Copy{
            objectsAt(M, {castTo(M, New, Ty, /*Writable=*/true), Old.Ty},
                      Length),
            Old.Value});
      Term Source = bytesAt(M, Old, Length, /*Writable=*/false).Begin;
      M.Code.emit(
          stmt::Copy{bytesAt(M, New, Length, /*Writable=*/true), Source});
    });
  }
  M.give(
      M.Terms.ite(M.Code.choose(M.Unit.boolType()), New.Value, M.Terms.null()));
}

void release(Model &M) {
  const Type *Ty = M.Arguments[0].Ty->Element;
  if (Ty && Ty->Kind != TypeKind::Void)
    M.Code.emit(stmt::Release{{M.scalar(M.Arguments[0]), nullptr, Ty}});
}

const Entry Functions[] = {
    {"memcpy memmove", 3, 3, copyBytes},
    {"memset", 3, 3, setBytes},
    {"bzero explicit_bzero", 2, 2, setBytes},
    {"malloc", 1, 1, allocate},
    {"calloc realloc aligned_alloc", 2, 2, allocate},
    {"new", 1, 1,
     [](Model &M) {
       M.allocates();
       M.give(newStorage(M));
     }},
    {"free delete", 1, 2, release},
    {"strlen char_traits::length", 1, 1,
     [](Model &M) { M.give(textOf(M, M.Arguments[0]).Characters.Count); }},
};

} // namespace

Table memoryFunctions() { return Functions; }

void overwriteBytes(Model &M, unsigned Index, Term Length,
                    const std::string &Approximation) {
  const Argument To = pointerAt(M, Index);
  M.when(
      coversObjects(M, To, Length),
      [&] {
        M.Code.emit(stmt::Havoc{objectsAt(M, To, Length), Approximation});
      },
      [&] {
        M.Code.emit(stmt::Havoc{bytesAt(M, To, Length, /*Writable=*/true),
                                Approximation});
      });
}

} // namespace invar::library
