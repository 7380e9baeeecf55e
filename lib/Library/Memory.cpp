// The C library's functions on raw memory and C strings.
//
// Memory has types here, so a pointer argument has the type that it had before
// it became a 'void *'.

#include "Text.h"

namespace invar::library {
namespace {

/// The objects that some bytes cover.
struct Bytes {
  Bytes(Model &M, const Operand &Pointer, Term Length);

  Term Begin;
  /// The innermost element type; null if it is not known.
  const Type *Ty = nullptr;
  /// Whole objects, and whether no part of one is left over.
  Term Count = nullptr, Whole = nullptr;
};

std::uint64_t sizeInBytes(const Type *Ty) {
  if (Ty->Kind == TypeKind::Array)
    return Ty->Length.value_or(0) * sizeInBytes(Ty->Element);
  if (Ty->Kind == TypeKind::Record)
    return Ty->Record->Bytes;
  if (Ty->Kind == TypeKind::Bool)
    return 1;
  return Ty->isAddress() ? sizeof(void *) : Ty->Bits % 8 ? 0 : Ty->Bits / 8;
}

Bytes::Bytes(Model &M, const Operand &Pointer, Term Length)
    : Begin(M.Terms.null()) {
  if (!M.accept(Pointer.Ty->Element && sizeInBytes(Pointer.Ty->Element)))
    return;
  Begin = cursorOf(M, Pointer).Position;
  for (Ty = Pointer.Ty->Element;
       Ty->Kind == TypeKind::Array && Pointer.Ty->Kind != TypeKind::Array &&
       Ty->Element->Kind != TypeKind::Array;
       Ty = Ty->Element)
    Begin = M.Terms.element(Begin, M.number(0));
  Term Size = M.number(sizeInBytes(Ty));
  Count = M.Terms.div(Length, Size);
  Whole = M.Terms.equal(M.Terms.mod(Length, Size), M.number(0));
}

/// A write runs on into the fields behind a scalar one; that has no model.
void write(Model &M, const Bytes &Target, Emitter Exactly) {
  Term InArray = M.Terms.equal(M.Terms.tag(Target.Begin), M.number(ElementTag));
  if (!M.accept(!InArray->isFalse() || Target.Count->isConstant()) ||
      !M.accept(!InArray->isFalse() || Target.Count->Value <= 1))
    return;
  auto Havoc = [&](Term From, Term Count) {
    M.Code.emit(
        stmt::Havoc{{M.Terms.advance(Target.Begin, From), Count, Target.Ty},
                    M.inexact("the bytes")});
  };
  if (Exactly)
    Exactly();
  else
    Havoc(M.number(0), Target.Count);
  M.when(M.Terms.negation(Target.Whole),
         [&] { Havoc(Target.Count, M.number(1)); });
  M.give(Target.Begin);
}

void copyBytes(Model &M) {
  Term Length = M.integer(2);
  Bytes To(M, M.Arguments[0], Length);
  if (M.rejected())
    return;
  const Type *Source = M.Arguments[1].Ty->Element;
  if (!Source || !sizeInBytes(Source))
    return write(M, To, {});
  Bytes From(M, M.Arguments[1], Length);
  if (From.Ty != To.Ty)
    return write(M, To, {});
  write(M, To, [&] {
    M.Code.emit(stmt::Copy{{To.Begin, To.Count, To.Ty}, From.Begin});
  });
}

void zeroFill(Model &M, const Operand &Object) {
  const Type *Ty = Object.Ty;
  if (Ty->isScalar())
    return construct(M, Object, {});
  if (Ty->Kind == TypeKind::Array) {
    if (!M.accept(Ty->Length.has_value()))
      return;
    Operand Pattern = M.temporary(Ty->Element);
    zeroFill(M, Pattern);
    return M.Code.emit(
        stmt::Copy{viewOf(M, Object).region(), Pattern.Value, true});
  }
  M.accept(!Ty->Record->Library || familyOf(Ty) == Family::Array);
  for (const Class *Base : Ty->Record->Bases)
    zeroFill(M, lvalue(Object.Value, Base->Ty));
  for (const Field *Member : Ty->Record->Fields)
    zeroFill(M, lvalue(M.Terms.member(Object.Value, *Member), Member->Ty));
}

void setBytes(Model &M) {
  Bytes To(M, M.Arguments[0], M.integer(2));
  Term Byte = M.Terms.wrap(M.integer(1), 8, false);
  if (M.rejected())
    return;
  if (To.Ty->Kind != TypeKind::Integer && Byte != M.number(0))
    return write(M, To, {});
  write(M, To, [&] {
    Operand Pattern = M.temporary(To.Ty);
    if (To.Ty->Kind == TypeKind::Integer) {
      Term Spread = M.Terms.integer((powerOfTwo(To.Ty->Bits) - 1) / 255);
      M.Code.write(
          To.Ty, Pattern.Value,
          M.Terms.wrap(M.Terms.mul(Spread, Byte), To.Ty->Bits, To.Ty->Signed));
    } else {
      zeroFill(M, Pattern);
    }
    M.Code.emit(stmt::Copy{{To.Begin, To.Count, To.Ty}, Pattern.Value, true});
  });
}

/// Storage with no type of its own, like the result of malloc.
Term newStorage(Model &M) {
  return M.Terms.element(
      M.Code.allocate(M.Unit.voidType(), "", /*Dynamic=*/true), M.number(0));
}

void allocate(Model &M) {
  Term Storage = newStorage(M);
  if (M.is("realloc")) {
    Bytes Old(M, M.Arguments[0], M.integer(1));
    if (M.rejected())
      return;
    M.when(M.Terms.differ(Old.Begin, M.Terms.null()), [&] {
      M.Code.emit(stmt::Copy{{Storage, Old.Count, Old.Ty}, Old.Begin});
    });
  }
  M.give(
      M.Terms.ite(M.Code.choose(M.Unit.boolType()), Storage, M.Terms.null()));
}

void release(Model &M) {
  const Type *Ty = M.Arguments[0].Ty->Element;
  if (Ty && Ty->Kind != TypeKind::Void)
    M.Code.emit(stmt::Release{{M.scalar(M.Arguments[0]), nullptr, Ty}});
}

const Entry Functions[] = {
    {"memcpy memmove", 3, 3, copyBytes},
    {"memset", 3, 3, setBytes},
    {"malloc realloc aligned_alloc", 1, 2, allocate},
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

} // namespace invar::library
