// Finds what a model file says of a call.

#include "DescribedCall.h"

#include "../Text.h"
#include "RecipeRunner.h"
#include "Vocabulary.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace invar::library {
namespace {

using models::Accepts;
using models::Description;
using models::MemberModel;

bool isAlike(const Type *Given, const Type *Wanted) {
  return Given == Wanted ||
         (Wanted && Given->isAddress() && Wanted->isAddress());
}

bool accepts(Model &M, Accepts Kind, const Operand &Given) {
  const Type *Ty = Given.Ty, *Element = memberType(M.Self.Ty, "value_type");
  const bool Pairs = libraryName(Element) == "pair";
  switch (Kind) {
  case Accepts::Integer:
  case Accepts::Index:
  case Accepts::Position:
  case Accepts::Count:
    return isInteger(Given) && !isEnumeration(M.Unit, Ty);
  case Accepts::Value:
    return isAlike(Ty, Element);
  case Accepts::Key:
    return isAlike(Ty, Pairs ? typeArgument(Element, 0) : Element);
  case Accepts::Mapped:
    return Pairs && isAlike(Ty, typeArgument(Element, 1));
  case Accepts::Self:
    return Ty == M.Self.Ty;
  case Accepts::MovedSelf:
    return Ty == M.Self.Ty && Given.How == Category::RValue;
  case Accepts::Iterator:
    return isIterator(Ty) && (!Ty->isScalar() || Ty->Element == Element);
  case Accepts::List:
    return libraryName(Ty) == "initializer_list";
  case Accepts::Literal:
    return Given.Literal && llvm::isASCII(*Given.Literal) &&
           Given.Literal->find('\0') == std::string::npos;
  case Accepts::Text:
    return isText(Ty) && elementType(Ty) == Element;
  case Accepts::Wrapper:
    return familyOf(Ty) == Family::Tuple && Ty->Record->Fields.size() == 1;
  case Accepts::Any:
  case Accepts::Rest:
    return true;
  }
  llvm_unreachable("every kind is handled");
}

bool matches(Model &M, const MemberModel &Member, Operands Given) {
  if (Member.Const && M.Self.How != Category::ConstLValue)
    return false;
  if (!Member.Parameters)
    return true;
  for (const models::ParameterModel &Each : *Member.Parameters) {
    if (Each.Kind == Accepts::Rest)
      return true;
    if (Given.empty() || !accepts(M, Each.Kind, Given.consume_front()))
      return false;
  }
  return llvm::all_of(Given, std::mem_fn(&Operand::Defaulted));
}

using Matcher = llvm::function_ref<bool(const MemberModel &)>;

/// Gives the member, which may be Same, and the description that has it.
std::pair<const MemberModel *, const Description *>
findMember(const Description &Class, llvm::StringRef Name, Matcher Matches,
           const MemberModel &Same) {
  bool Listed = false;
  for (const Description *Each = &Class; Each; Each = Each->Base) {
    for (const MemberModel &Member : Each->Model->Members) {
      if (models::tableName(Member.Name) != Name)
        continue;
      Listed = true;
      if (Matches(Member))
        return {&Member, Each};
    }
    if (!Listed && (Each->Model->RestIsSame || Name == Model::Destroy))
      return {&Same, Each};
  }
  return {};
}

void observe(Model &M, const Description &Class) {
  if (!M.accept(llvm::is_contained(Class.Model->Observers, M.Name) &&
                M.Self.How == Category::ConstLValue && !M.returnsNothing()))
    return;
  const Operand &Result = M.Call.Result;
  if (M.Call.Arguments.empty()) {
    const Operand Field = namedPart(M, M.Self, M.Name.str() + "()");
    if (M.accept(Field.Ty == Result.Ty && Result.How != Category::LValue))
      M.give(Field);
    return;
  }
  llvm::SmallVector<Term> Inputs{M.scalar(namedPart(M, M.Self, ObservedField))};
  for (const Operand &Each : M.Call.Arguments) {
    // What a pointer leads to may change while the pointer does not.
    if (M.accept(Each.How != Category::LValue && !Each.Ty->isAddress()))
      Inputs.push_back(isText(Each.Ty) ? contentId(M, Each) : M.scalar(Each));
  }
  if (!M.accept(Result.How == Category::Value && !Result.Ty->isAddress()))
    return;
  const Term Value =
      M.function(M.Self.Ty->Record->DisplayName + "::" + M.Call.Signature,
                 Result.Ty->sort(), Inputs);
  if (isInteger(Result))
    M.Code.assume(M.Terms.inRange(Value, Result.Ty->range()));
  M.give(Value);
}

void disclose(Model &M, const Description &Class) {
  M.Code.emit(stmt::Disclose{assumptionOf(Class.Model->Name, *Class.File)});
  if (!Class.Model->Assumes.empty())
    M.Code.emit(stmt::Disclose{Class.Model->Assumes});
}

void noteUse(Model &M, llvm::StringRef Place, llvm::StringRef Name) {
  if (!M.rejected())
    M.Host.noteModelUse([&] { return models::entryName(Place, Name); });
}

} // namespace

Operand namedPart(Model &M, const Operand &Object, llvm::StringRef Name) {
  if (isKind(Object.Ty, TypeKind::Record))
    for (const auto [Slot, Each] : llvm::enumerate(Object.Ty->Record->Fields))
      if (Each->Name == Name)
        return M.part(Object, Slot);
  return {};
}

void emitDescribedCall(Model &M, const Description &Class) {
  if (const Description &Root = Class.root(); !Root.Model->Observers.empty()) {
    disclose(M, Root);
    observe(M, Root);
    return noteUse(M, Root.Model->Place, M.Name);
  }
  if (!M.accept(familyOf(M.Self.Ty) != Family::None))
    return;
  // The first operand of an operator that is no member is the object.
  const Operands Given =
      Operands(M.Call.Arguments).drop_front(M.Call.Target.Ty ? 0 : 1);
  const MemberModel Same{.Standard = M.Name.str()};
  const auto [Member, Owner] = findMember(
      Class, M.Name,
      [&](const MemberModel &Each) { return matches(M, Each, Given); }, Same);
  if (!M.accept(Member && (Member->Body || !Member->Standard.empty())))
    return;
  disclose(M, *Owner);
  const llvm::SaveAndRestore Undisguise(M.Call.AsStandard, M.Self.Ty);
  RecipeRunner(M, *Owner).run(*Member, Given);
  noteUse(M, Member->Place, Member->Name);
}

bool comparesOtherwise(Model &M, const Type *Ty, llvm::StringRef Operator) {
  const Description *Class = M.Host.description(Ty);
  if (!Class || Ty == M.Call.AsStandard)
    return false;
  const MemberModel Same{.Standard = "operator" + Operator.str()};
  auto TakesSelf = [](const MemberModel &Each) {
    return !Each.Parameters || (Each.Parameters->size() == 1 &&
                                Each.Parameters->front().Kind == Accepts::Self);
  };
  const MemberModel *Found =
      findMember(*Class, Same.Standard, TakesSelf, Same).first;
  return !Found || Found->Standard != Same.Standard;
}

} // namespace invar::library
