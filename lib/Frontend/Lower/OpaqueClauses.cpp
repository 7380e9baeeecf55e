#include "OpaqueClauses.h"

#include "llvm/ADT/SetVector.h"

namespace invar::lowering {

constexpr const char *NeedsIncompleteType =
    "the clause needs a type that this file leaves incomplete";

/// Reads all that an object holds or leads to, as far as its types are
/// complete. One element at an unknown index stands for each of an array. False
/// if that has no end, as in a linked list.
static bool readAll(Builder &Code, Term Address, const Type *Ty,
                    llvm::SetVector<const Type *> &Around,
                    std::vector<Term> &Values) {
  TermPool &Terms = Code.Terms;
  if (Ty->isScalar()) {
    Term Value = Values.emplace_back(Code.read(Ty, Address));
    if (!Ty->isAddress() || Ty->Code)
      return true;
    if (Ty->Kind == TypeKind::Pointer || Ty->Element->isScalar())
      Value = Terms.advance(Value, Terms.fresh("i", Sort::Int));
    return readAll(Code, Value, Ty->Element, Around, Values);
  }
  if (!Around.insert(Ty))
    return false;
  bool Ends = true;
  if (Ty->Kind == TypeKind::Array)
    Ends = readAll(Code, Terms.element(Address, Terms.fresh("i", Sort::Int)),
                   Ty->Element, Around, Values);
  if (const Class *Of = Ty->Record) {
    for (const Class *Base : Of->Bases)
      Ends &= readAll(Code, Address, Base->Ty, Around, Values);
    for (const Field *Member : Of->Fields)
      Ends &= readAll(Code, Terms.member(Address, *Member), Member->Ty, Around,
                      Values);
  }
  Around.pop_back();
  return Ends;
}

Term opaqueCondition(Builder &Code, Term Object,
                     llvm::ArrayRef<const Field *> Fields) {
  std::vector<Term> Values;
  llvm::SetVector<const Type *> Around;
  const bool Ends = llvm::all_of(Fields, [&](const Field *Member) {
    return readAll(Code, Code.Terms.member(Object, *Member), Member->Ty, Around,
                   Values);
  });
  if (!Ends || Values.empty())
    return Code.choose(Code.Unit.boolType(), NeedsIncompleteType);
  Code.emit(stmt::Disclose{"a clause that needs an incomplete type is verified "
                           "in the files that complete it"});
  return Code.Terms.apply(
      Code.Terms.declare({.Name = "opaque",
                          .Result = Sort::Bool,
                          .Approximation = NeedsIncompleteType,
                          .Where = Code.Where}),
      Values);
}

using ClassList = llvm::SetVector<const Class *>;

static void collectIncomplete(const Type *Ty, ClassList &Found) {
  while (Ty && Ty->Element)
    Ty = Ty->Element;
  const Class *Of = Ty ? Ty->Record : nullptr;
  if (Of && Of->Library)
    for (const Type *Given : Of->Library->TypeArguments)
      collectIncomplete(Given, Found);
  else if (Of && Of->Bytes == 0)
    Found.insert(Of);
}

/// The values that a statement lets get beyond the routines and fields of
/// Owner.
static std::vector<Argument> passedOn(const Statement &S, const Class &Owner,
                                      const Program &Unit) {
  if (const auto *Call = S.as<stmt::Call>();
      Call && !(Call->Callee && Call->Callee->Owner == &Owner))
    return Call->Arguments;
  if (const auto *Cast = S.as<stmt::Cast>())
    return {Cast->From};
  if (const auto *Published = S.as<stmt::Publish>())
    return {Published->Value};
  if (const auto *Unknown = S.as<stmt::Unmodelled>())
    return Unknown->Touches;
  const auto *Store = S.as<stmt::Store>();
  if (!Store || Store->Ty->Kind != TypeKind::Pointer)
    return {};
  Term Tag = Store->Address->is(Op::At) ? Store->Address->operand(1) : nullptr;
  const Field *Member =
      Tag && Tag->isConstant()
          ? Unit.fieldWithTag(static_cast<std::int64_t>(Tag->Value))
          : nullptr;
  if (Member && Member->Owner == &Owner)
    return {};
  return {{Store->Value, Store->Ty}};
}

void listUsesOfHiddenParts(Program &Unit) {
  for (const Class &Owner : Unit.classes()) {
    ClassList Hidden;
    for (const Clause *Conjunct : Owner.Invariant)
      if (Conjunct->Opaque)
        for (const Field *Member : Conjunct->NamedFields)
          collectIncomplete(Member->Ty, Hidden);
    if (Hidden.empty())
      continue;
    for (const Function &F : Unit.functions()) {
      if (!F.Body || F.Library)
        continue;
      auto Check = [&](const Type *Ty, const Location &Where) {
        ClassList Reached;
        if (Ty->Record || Ty->Writable)
          collectIncomplete(Ty, Reached);
        for (const Class *Part : Reached)
          if (Hidden.contains(Part))
            Unit.Omissions.push_back({F.Name, Where,
                                      "it passes on a pointer to '" +
                                          Part->DisplayName +
                                          "', which this file leaves "
                                          "incomplete and the invariant of '" +
                                          Owner.DisplayName + "' reads"});
      };
      if (F.Declared != Access::Private)
        Check(F.Result.Ty, F.Where);
      forEachStatement(*F.Body, [&](const Statement &S) {
        for (const Argument &Value : passedOn(S, Owner, Unit))
          Check(Value.Ty, S.Where);
      });
    }
  }
}

} // namespace invar::lowering
