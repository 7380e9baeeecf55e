// Terms, types, symbols and file names stand where they are first needed, and
// after that by number. Zero is null.

#include "RecordWriter.h"

namespace invar::linking {

Numbering::Numbering(const Program &Unit, Renamer Rename)
    : Unit(Unit), Rename(Rename) {
  auto Add = [&](const void *Part) {
    Positions.try_emplace(Part, Positions.size());
  };
  llvm::for_each(llvm::make_pointer_range(Unit.classes()), Add);
  llvm::for_each(llvm::make_pointer_range(Unit.functions()), Add);
  for (const Field &Each : Unit.fields())
    if (!Each.Owner)
      Add(&Each);
  for (const auto &[Name, Sym] : Unit.LibrarySymbols)
    LibraryNames[Sym] = Name;
}

const std::string &Numbering::fileOf(const Location &Where) {
  auto [Known, New] = Files.try_emplace(*Where.File);
  if (New)
    Known->second = Rename(*Where.File);
  return Known->second;
}

Place Numbering::placeOf(const Location &Where) {
  return Where ? Place{fileOf(Where), Where.Line, Where.Column} : Place{};
}

std::string RecordWriter::finish() {
  Introduced.clear();
  Labels.clear();
  return take();
}

std::string RecordWriter::layout(const Class &Value) {
  put(Value);
  emit(Value.Fields.size());
  for (const Field *Member : Value.Fields)
    put(*Member);
  // Members of its bases that it exports by a using-declaration.
  std::vector<const Function *> Borrowed = Value.Members;
  std::erase_if(Borrowed, [&](auto *Each) { return Each->Owner == &Value; });
  emit(Borrowed.size());
  for (const Function *Member : Borrowed)
    refer(Member);
  return finish();
}

std::string RecordWriter::invariant(const Class &Value) {
  emit(Value.Invariant.size());
  for (const Clause *Conjunct : Value.Invariant)
    put(*Conjunct);
  return finish();
}

void RecordWriter::use(const void *Part) {
  if (!Part)
    return emit(0);
  const unsigned Position = Numbers.of(Part);
  Uses.insert(Position);
  emit(UsePositions.try_emplace(Position, Uses.size()).first->second);
}

bool RecordWriter::introduce(const void *Thing, bool Variant) {
  if (!Thing) {
    emit(0);
    return false;
  }
  auto [Known, New] =
      Introduced.try_emplace({Thing, Variant}, Introduced.size() + 1);
  emit(Known->second);
  return New;
}

void RecordWriter::refer(const Type *&Value) {
  if (introduce(Value))
    put(*Value);
}

void RecordWriter::refer(const Class *&Value) {
  use(Value);
  if (Value)
    Classes.insert(Value);
}

void RecordWriter::refer(const Function *&Value) {
  use(Value);
  if (Value)
    Functions.insert(Value);
}

void RecordWriter::refer(const Field *&Value) {
  if (!Value)
    return use(nullptr);
  Fields.insert(Value);
  const Class *Owner = Value->Owner;
  if (!Owner)
    return use(Value);
  refer(Owner);
  emit(llvm::find(Owner->Fields, Value) - Owner->Fields.begin());
}

void RecordWriter::refer(Location &Value) {
  const std::string *File = Value ? &Numbers.fileOf(Value) : nullptr;
  if (introduce(File))
    put(*File);
  if (File)
    transferAll(*this, Value.Line, Value.Column, Value.EndLine,
                Value.EndColumn);
}

void RecordWriter::label(Label &Value) {
  emit(Labels.try_emplace(Value, Labels.size()).first->second);
}

void RecordWriter::symbol(const Symbol &Value) {
  if (!introduce(&Value))
    return;
  put(Numbers.LibraryNames.lookup(&Value));
  put(Value);
}

static bool givesTag(Term Value) {
  bool Found = false;
  walk(Value, [&](Term Part) {
    Found |= Part->is(Op::Tag);
    return Part->is(Op::Ite) && Part->Result == Sort::Int;
  });
  return Found;
}

/// A tag is an ordinary integer, known only by where it stands.
void RecordWriter::term(Term Value, bool IsTag) {
  if (!introduce(Value, IsTag))
    return;
  if (IsTag != Value->is(Op::Tag) && !Value->isConstant() &&
      !Value->is(Op::Ite))
    llvm::reportFatalInternalError("a field's tag is used as a number");
  if (IsTag && Value->isConstant())
    if (const Field *Member = Numbers.Unit.fieldWithTag(
            static_cast<std::int64_t>(Value->Value))) {
      emit(FieldTag);
      return refer(Member);
    }

  emit(static_cast<std::uint64_t>(Value->Kind));
  emit(static_cast<std::uint64_t>(Value->Result));
  put(Value->Value);
  if (Value->is(Op::Apply))
    symbol(*Value->Sym);
  if (const Type *Loaded = Value->Ty; Value->is(Op::Load)) {
    refer(Loaded);
    LoadsPointer |= Loaded->isAddress();
  }
  const bool ComparesTags =
      Value->is(Op::Equal) && llvm::any_of(Value->Operands, givesTag);
  emit(Value->Operands.size());
  for (auto [Position, Operand] : llvm::enumerate(Value->Operands))
    term(Operand, ComparesTags || (Value->is(Op::At) && Position == 1) ||
                      (IsTag && Value->is(Op::Ite) && Position != 0));
}

} // namespace invar::linking
