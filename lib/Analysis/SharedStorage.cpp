#include "SharedStorage.h"

namespace invar {
namespace {

/// The way to an element of a container, as a statement spells it.
struct Way {
  Way(Term Element, const Program &Unit) : Start(Element) {
    for (; Start->is(Op::At); Start = Start->operand(0))
      if (Term Tag = Start->operand(1); Tag->isConstant())
        if (const Field *Member = Unit.fieldWithTag(std::int64_t(Tag->Value));
            Member && Member->Owner && !Member->Owner->Library)
          Fields.push_back(Member->Tag);
  }

  Term Start;
  /// Those of the user's classes.
  llvm::SmallVector<std::int64_t> Fields;
};

} // namespace

SharedStorage::SharedStorage(const Program &Unit, const Classes &Hierarchy)
    : Unit(Unit), Hierarchy(Hierarchy) {
  for (const Function &Routine : Unit.functions()) {
    if (!Routine.Body)
      continue;
    llvm::DenseSet<Term> Locals;
    forEachStatement(*Routine.Body, [&](const Statement &S) {
      if (const auto *New = S.as<stmt::Allocate>())
        Locals.insert(New->Variable);
      else if (const auto *Move = S.as<stmt::Retarget>())
        note(*Move, Locals);
    });
  }
}

void SharedStorage::note(const stmt::Retarget &Move,
                         const llvm::DenseSet<Term> &Locals) {
  const Way From(Move.From.Begin, Unit), To(Move.To, Unit);
  if (Locals.contains(To.Start) ||
      (From.Fields == To.Fields &&
       (!To.Fields.empty() || From.Start == To.Start)))
    return;
  Received.insert({Move.From.Ty, To.Fields.empty() ? 0 : To.Fields.front()});
}

/// The tags of Outer and of the user's fields in it, as far as they hold
/// Storage.
std::vector<std::int64_t>
SharedStorage::fieldsAround(const Field &Outer, const Type &Storage) const {
  std::vector<std::int64_t> Tags;
  auto Consider = [&](const Field &Member) {
    if (Hierarchy.partsOf(*Member.Ty).contains(&Storage))
      Tags.push_back(Member.Tag);
  };
  Consider(Outer);
  for (const Type *Part : Hierarchy.partsOf(*Outer.Ty))
    if (Part->Record && !Part->Record->Library)
      for (const Field *Inner : Part->Record->Fields)
        Consider(*Inner);
  return Tags;
}

std::set<std::int64_t> SharedStorage::heirsOf(const Field &Member) const {
  std::set<std::int64_t> Heirs;
  if (!Member.Owner || Member.Owner->Library)
    return Heirs;
  for (const Type *Storage : Hierarchy.partsOf(*Member.Ty)) {
    if (Storage->Kind != TypeKind::Array || Storage->Length)
      continue;
    for (const Field *Other : Member.Owner->Fields) {
      const std::vector<std::int64_t> Tags = fieldsAround(*Other, *Storage);
      if (Other != &Member && llvm::any_of(Tags, [&](std::int64_t Tag) {
            return Received.contains({Storage->Element, Tag}) ||
                   Received.contains({Storage->Element, 0});
          }))
        Heirs.insert(Tags.begin(), Tags.end());
    }
  }
  return Heirs;
}

} // namespace invar
