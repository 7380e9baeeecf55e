// The mirror of RecordWriter, which trusts nothing that it reads.

#include "RecordReader.h"

namespace invar::linking {

/// Wider than any integer that the engine could work with.
constexpr unsigned MaxBits = 1U << 23;
/// A term has one bit for each level of binders.
constexpr unsigned MaxBinder = 31;

Location Destination::locate(const Place &Where) {
  if (Where.File.empty())
    return {};
  std::shared_ptr<const std::string> &File = Files[Where.File];
  if (!File)
    File = std::make_shared<const std::string>(Where.File);
  auto Caret = Carets.try_emplace({File.get(), Where.Line, Where.Column},
                                  Carets.size() + 1);
  return {.File = File,
          .Line = Where.Line,
          .Column = Where.Column,
          .Caret = Caret.first->second};
}

const Type *Destination::enumerationLike(const Type &Model) {
  std::vector<const Type *> &Known =
      Enumerations[Model.Enumerators.front().second];
  for (const Type *Each : Known)
    if (Each->sharesCellsWith(Model) && Each->Enumerators == Model.Enumerators)
      return Each;
  return Known.emplace_back(
      Unit.enumType(Model.Bits, Model.Signed, Model.Enumerators));
}

const Type *Destination::typeLike(const Type &Model) {
  const Type *Element = Model.Element;
  switch (Model.Kind) {
  case TypeKind::Void:
    return Unit.voidType();
  case TypeKind::Bool:
    return Unit.boolType();
  case TypeKind::Integer:
    if (Model.Bits == 0 || Model.Bits > MaxBits)
      return nullptr;
    return Model.Enumerators.empty()
               ? Unit.integerType(Model.Bits, Model.Signed)
               : enumerationLike(Model);
  case TypeKind::Float:
    return Unit.floatType(Model.Bits, Model.Bytes);
  case TypeKind::Pointer:
    if (Model.Code)
      return Unit.functionPointer(Model.Bytes);
    Unit.PointerBytes = Model.Bytes;
    return Element ? Unit.pointerTo(Element, Model.Writable) : nullptr;
  case TypeKind::Owner:
    Unit.PointerBytes = Model.Bytes;
    return Element ? Unit.ownerOf(Element) : nullptr;
  case TypeKind::Record:
    return Model.Record ? Model.Record->Ty : nullptr;
  case TypeKind::Array:
    return Element ? Unit.arrayOf(Element, Model.Length) : nullptr;
  }
  llvm_unreachable("every kind of type is handled");
}

std::size_t RecordReader::nextCount() {
  std::size_t Size = 0;
  count(Size);
  return Size;
}

bool RecordReader::layout(Class &Value) {
  transfer(*this, Value);
  for (std::size_t Left = nextCount(); Left > 0 && !damaged(); --Left)
    transfer(*this, Into.Unit.addField(&Value, "", nullptr));
  for (std::size_t Left = nextCount(); Left > 0 && !damaged(); --Left)
    refer(Value.Members.emplace_back());
  return finished();
}

bool RecordReader::invariant(Class &Value) {
  for (std::size_t Left = nextCount(); Left > 0 && !damaged(); --Left)
    transfer(*this, Into.Unit.addClause(Value));
  return finished();
}

const Part *RecordReader::use() {
  std::size_t Number = 0;
  bounded(Number, Uses.size());
  return Number == 0 ? nullptr : &Uses[Number - 1];
}

template <class Kind> const Kind *RecordReader::usedAs() {
  const Part *Used = use();
  Kind *const *Found = std::get_if<Kind *>(Used);
  if (Used && !Found)
    fail();
  return Found ? *Found : nullptr;
}

template <class Thing, class Reader>
const Thing *RecordReader::once(Reader Read) {
  std::size_t Number = 0;
  bounded(Number, Introduced.size() + 1);
  if (Number == 0)
    return nullptr;
  if (Number > Introduced.size()) {
    Introduced.emplace_back();
    if (const Thing *Value = Read(); Value && !damaged())
      Introduced[Number - 1] = Value;
  }
  if (const auto *Found = std::get_if<const Thing *>(&Introduced[Number - 1]))
    return *Found;
  fail();
  return nullptr;
}

void RecordReader::refer(Term &Value) {
  Value = once<TermNode>([&] { return term(); });
}

void RecordReader::refer(const Type *&Value) {
  Value = once<Type>([&] {
    Type Model;
    transfer(*this, Model);
    return Into.typeLike(Model);
  });
}

void RecordReader::refer(const Class *&Value) { Value = usedAs<Class>(); }

void RecordReader::refer(const Function *&Value) { Value = usedAs<Function>(); }

void RecordReader::refer(const Field *&Value) {
  Value = nullptr;
  const Part *Used = use();
  if (!Used)
    return;
  if (Field *const *Global = std::get_if<Field *>(Used)) {
    Value = *Global;
    return;
  }
  Class *const *Owner = std::get_if<Class *>(Used);
  if (!Owner || (*Owner)->Fields.empty())
    return fail();
  std::size_t Position = 0;
  bounded(Position, (*Owner)->Fields.size() - 1);
  Value = (*Owner)->Fields[Position];
}

void RecordReader::refer(Location &Value) {
  const auto *File = once<std::string>([&] {
    text(Files.emplace_back());
    return &Files.back();
  });
  if (!File)
    return;
  Place Where{*File};
  transferAll(*this, Where.Line, Where.Column);
  Value = Into.locate(Where);
  transferAll(*this, Value.EndLine, Value.EndColumn);
}

void RecordReader::label(Label &Value) {
  std::size_t Number = 0;
  bounded(Number, Labels.size());
  if (Number == Labels.size())
    Labels.push_back(Into.Unit.newLabel());
  Value = Labels[Number];
}

const Symbol *RecordReader::symbol() {
  std::string LibraryName;
  Symbol Model;
  transferAll(*this, LibraryName, Model);
  if (LibraryName.empty())
    return Into.Unit.Terms.declare(std::move(Model));
  const Symbol *&Known = Into.Unit.LibrarySymbols[LibraryName];
  if (!Known)
    Known = Into.Unit.Terms.declare(std::move(Model));
  return Known;
}

/// Whether the pool can build it.
static bool wellFormed(const TermNode &Node) {
  const std::size_t Operands = Node.Operands.size();
  auto Within = [&](std::int64_t Most) {
    return Node.Value >= 1 && Node.Value <= Most;
  };
  if (llvm::is_contained(Node.Operands, nullptr))
    return false;
  switch (Node.Kind) {
  case Op::And:
  case Op::Or:
  case Op::Add:
    return true;
  case Op::Apply:
    return Node.Sym != nullptr;
  case Op::Constant:
  case Op::Top:
    return Operands == 0;
  case Op::Bound:
    return Operands == 0 && Within(MaxBinder);
  case Op::Load:
    return Operands == 1 && Node.Ty;
  case Op::WrapUnsigned:
  case Op::WrapSigned:
    return Operands == 1 && Within(MaxBits);
  case Op::Not:
  case Op::Pow2:
  case Op::PopCount:
  case Op::BitWidth:
  case Op::TrailingZeros:
  case Op::FloatNeg:
  case Op::ToFloat:
  case Op::FloatToInt:
  case Op::Parent:
  case Op::Tag:
  case Op::Index:
    return Operands == 1;
  case Op::Equal:
  case Op::Less:
  case Op::Mul:
  case Op::Div:
  case Op::Mod:
  case Op::BitAnd:
  case Op::BitOr:
  case Op::BitXor:
  case Op::FloatAdd:
  case Op::FloatSub:
  case Op::FloatMul:
  case Op::FloatDiv:
  case Op::FloatLess:
  case Op::FloatEqual:
    return Operands == 2;
  case Op::Ite:
  case Op::At:
    return Operands == 3;
  case Op::First:
  case Op::Sum:
    return Operands == 3 && Within(MaxBinder);
  }
  llvm_unreachable("every operator is handled");
}

Term RecordReader::term() {
  TermPool &Terms = Into.Unit.Terms;
  unsigned Code = 0;
  bounded(Code, FieldTag);
  if (Code == FieldTag) {
    const Field *Member = nullptr;
    refer(Member);
    return Member ? Terms.integer(Member->Tag) : nullptr;
  }
  TermNode Model{static_cast<Op>(Code)};
  bounded(Model.Result, Sort::Float64);
  transfer(*this, Model.Value);
  if (Model.is(Op::Apply))
    Model.Sym = once<Symbol>([&] { return symbol(); });
  if (Model.is(Op::Load))
    refer(Model.Ty);
  for (std::size_t Left = nextCount(); Left > 0 && !damaged(); --Left)
    refer(Model.Operands.emplace_back());
  return !damaged() && wellFormed(Model) ? Terms.rebuild(&Model, Model.Operands)
                                         : nullptr;
}

} // namespace invar::linking
