#include "invar/IR/Program.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/MathExtras.h"

namespace invar {

/// Tags below this one are null's and the elements'.
constexpr std::int64_t FirstFieldTag = ElementTag + 1;

bool Type::isScalar() const {
  return Kind != TypeKind::Void && Kind != TypeKind::Record &&
         Kind != TypeKind::Array;
}

Sort Type::sort() const {
  if (Kind == TypeKind::Bool)
    return Sort::Bool;
  if (Kind == TypeKind::Integer)
    return Sort::Int;
  if (Kind == TypeKind::Float)
    return Bits == 32 ? Sort::Float32 : Sort::Float64;
  return Sort::Address;
}

Range Type::range() const {
  return Kind == TypeKind::Integer ? Range::ofBits(Bits, Signed) : Range{};
}

std::uint64_t Type::size() const {
  if (Kind == TypeKind::Array)
    return Length.value_or(0) * Element->size();
  return Record ? Record->Bytes : Bytes;
}

bool Type::sharesCellsWith(const Type &Other) const {
  return Kind == Other.Kind && Bits == Other.Bits && Signed == Other.Signed;
}

bool Class::derivesFrom(const Class &Base) const {
  return this == &Base || llvm::any_of(Bases, [&](const Class *Direct) {
           return Direct->derivesFrom(Base);
         });
}

Program::Program() {
  Types.emplace_back();
  integerType(8, false);
}

const Type *Program::add(Type New) {
  // Other widths are those of bit-fields, or are padded as the target likes.
  if (New.Kind == TypeKind::Integer && llvm::isPowerOf2_32(New.Bits))
    New.Bytes = New.Bits / 8;
  New.Number = Types.size();
  return &Types.emplace_back(std::move(New));
}

const Type *Program::unique(Type Wanted) {
  const Type *&Known =
      UniqueTypes[{Wanted.Kind, Wanted.Bits, Wanted.Signed, Wanted.Element,
                   Wanted.Writable, Wanted.Code, Wanted.Length, Wanted.Bytes}];
  if (!Known)
    Known = add(std::move(Wanted));
  return Known;
}

const Type *Program::boolType() {
  return unique({.Kind = TypeKind::Bool, .Bytes = 1});
}

const Type *Program::integerType(unsigned Bits, bool Signed) {
  return unique({.Kind = TypeKind::Integer, .Bits = Bits, .Signed = Signed});
}

const Type *
Program::enumType(unsigned Bits, bool Signed,
                  std::vector<std::pair<Integer, std::string>> Names) {
  return add({.Kind = TypeKind::Integer,
              .Bits = Bits,
              .Signed = Signed,
              .Enumerators = std::move(Names)});
}

const Type *Program::floatType(unsigned Bits, std::uint64_t Bytes) {
  return unique({.Kind = TypeKind::Float,
                 .Bits = Bits,
                 .Bytes = Bytes ? Bytes : Bits / 8});
}

const Type *Program::pointerTo(const Type *Element, bool Writable) {
  return unique({.Kind = TypeKind::Pointer,
                 .Element = Element,
                 .Writable = Writable,
                 .Bytes = PointerBytes});
}

const Type *Program::functionPointer(std::uint64_t Bytes) {
  return unique({.Kind = TypeKind::Pointer,
                 .Element = voidType(),
                 .Code = true,
                 .Bytes = Bytes ? Bytes : PointerBytes});
}

const Type *Program::ownerOf(const Type *Element) {
  return unique({.Kind = TypeKind::Owner,
                 .Element = Element,
                 .Writable = true,
                 .Bytes = PointerBytes});
}

const Type *Program::arrayOf(const Type *Element,
                             std::optional<std::uint64_t> Length) {
  return unique(
      {.Kind = TypeKind::Array, .Element = Element, .Length = Length});
}

Class &Program::addClass(std::string Name) {
  Class &Added = Classes.emplace_back();
  Added.DisplayName = Name;
  Added.Name = std::move(Name);
  Added.Ty = add({.Kind = TypeKind::Record, .Record = &Added});
  return Added;
}

Field &Program::addField(Class *Owner, std::string Name, const Type *Ty) {
  auto Tag = FirstFieldTag + static_cast<std::int64_t>(Fields.size());
  Field &Added = Fields.emplace_back(
      Field{.Tag = Tag, .Name = std::move(Name), .Owner = Owner, .Ty = Ty});
  if (Owner)
    Owner->Fields.push_back(&Added);
  return Added;
}

Clause &Program::addClause(Class &Owner) {
  Clause &Added = Clauses.emplace_back();
  Added.Owner = &Owner;
  Owner.Invariant.push_back(&Added);
  return Added;
}

const Field *Program::fieldWithTag(std::int64_t Tag) const {
  auto Position = static_cast<std::size_t>(Tag - FirstFieldTag);
  return Position < Fields.size() ? &Fields[Position] : nullptr;
}

} // namespace invar
