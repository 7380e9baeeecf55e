#include "InterpreterMemory.h"

#include "llvm/ADT/STLExtras.h"

namespace invar {

void InterpreterMemory::write(Term Address, Argument Contents) {
  Cells[Address] = Contents;
  for (Term At = Address; At->is(Op::At); At = At->operand(0))
    if (At->operand(1)->Value == ElementTag)
      Elements[At->operand(0)].insert(At);
}

llvm::SmallVector<Term> InterpreterMemory::objectsOf(const Region &Objects) {
  if (!Objects.Count && Terms.tag(Objects.Begin)->Value != ElementTag)
    return {Objects.Begin};
  if (!Objects.Count)
    return Elements.lookup(Terms.parent(Objects.Begin)).takeVector();
  llvm::SmallVector<Term> Found;
  for (std::int64_t Offset = 0; Offset < Objects.Count->Value; ++Offset)
    Found.push_back(Terms.advance(Objects.Begin, Terms.integer(Offset)));
  return Found;
}

Term InterpreterMemory::counterpart(Term Object, const Region &From, Term To) {
  return Terms.advance(To,
                       Terms.sub(Terms.index(Object), Terms.index(From.Begin)));
}

void InterpreterMemory::forEachCell(Term Object, const Type &Ty, Term Other,
                                    Visitor Visit) {
  if (Ty.Record) {
    for (const Class *Base : Ty.Record->Bases)
      forEachCell(Object, *Base->Ty, Other, Visit);
    for (const Field *Member : Ty.Record->Fields)
      forEachCell(Terms.member(Object, *Member), *Member->Ty,
                  Terms.member(Other, *Member), Visit);
  } else if (Ty.Kind == TypeKind::Array) {
    for (Term Element : Elements.lookup(Object))
      forEachCell(Element, *Ty.Element,
                  Terms.element(Other, Terms.index(Element)), Visit);
  } else {
    Visit(Object, Other);
  }
}

void InterpreterMemory::forget(const Region &Target) {
  for (Term Object : objectsOf(Target))
    forEachCell(Object, *Target.Ty, Object,
                [&](Term Cell, Term) { Cells.erase(Cell); });
}

void InterpreterMemory::copy(const Region &Target, Term Source, bool Repeat) {
  llvm::SmallVector<std::pair<Term, Argument>> Copies;
  auto Take = [&](Term Cell, Term Counterpart) {
    if (const Argument Contents = read(Cell); Contents.Value)
      Copies.emplace_back(Counterpart, Contents);
  };
  const Region From{Source, Target.Count, Target.Ty};
  for (Term Object : objectsOf(Repeat ? Target : From))
    if (Repeat)
      forEachCell(Source, *Target.Ty, Object, Take);
    else
      forEachCell(Object, *Target.Ty, counterpart(Object, From, Target.Begin),
                  Take);
  forget(Target);
  for (const auto &[Address, Contents] : Copies)
    write(Address, Contents);
}

Term InterpreterMemory::relocate(Term Pointer, const Region &From, Term To) {
  if (!Pointer->is(Op::At))
    return Pointer;
  Term Offset = Terms.sub(Terms.index(Pointer), Terms.index(From.Begin));
  if (Offset->isConstant() && Pointer == Terms.advance(From.Begin, Offset) &&
      (!From.Count ||
       (Offset->Value >= 0 && Offset->Value < From.Count->Value)))
    return counterpart(Pointer, From, To);
  return Terms.at(relocate(Pointer->operand(0), From, To), Pointer->operand(1),
                  Pointer->operand(2));
}

void InterpreterMemory::retarget(const Region &From, Term To) {
  for (Argument &Contents : llvm::make_second_range(Cells))
    if (Contents.Ty->Kind == TypeKind::Pointer)
      Contents.Value = relocate(Contents.Value, From, To);
}

} // namespace invar
