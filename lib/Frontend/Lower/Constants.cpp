// Values that are known at compile time.

#include "Constants.h"

#include "Body.h"

namespace invar::lowering {

/// Longer strings are messages, whose characters nobody looks at.
constexpr unsigned MaxStatedCharacters = 17;

/// Stops counting once there are too many.
static std::uint64_t countScalars(const Type &Ty) {
  constexpr std::uint64_t TooMany = MaxStatedScalars + 1;
  std::uint64_t Count = Ty.isScalar();
  if (Ty.Kind == TypeKind::Array)
    Count =
        std::min(Ty.Length.value_or(0), TooMany) * countScalars(*Ty.Element);
  if (Ty.Record) {
    for (const Class *Base : Ty.Record->Bases)
      Count += countScalars(*Base->Ty);
    for (const Field *Member : Ty.Record->Fields)
      Count += countScalars(*Member->Ty);
  }
  return std::min(Count, TooMany);
}

/// The index in its address is an approximation, and so then is each read. It
/// is the same index everywhere, so that two reads of one element agree.
static Term unstated(const Field &Storage, const std::string &Reason,
                     Program &Unit) {
  TermPool &Terms = Unit.Terms;
  const Symbol *&Index = Unit.LibrarySymbols[Reason];
  if (!Index)
    Index = Terms.declare({.Name = "unstated",
                           .Result = Sort::Int,
                           .Approximation = Reason,
                           .Where = Storage.Where});
  return Terms.at(Terms.top(), Terms.integer(Storage.Tag),
                  Terms.apply(Index, {}));
}

Term constantElsewhere(const Field &Storage, Program &Unit) {
  return unstated(
      Storage, "the value of '" + Storage.Name + "' is given in another file",
      Unit);
}

Term largeConstant(const Field &Storage, Program &Unit) {
  if (!Storage.Constant || countScalars(*Storage.Ty) <= MaxStatedScalars)
    return nullptr;
  return unstated(Storage,
                  "'" + Storage.Name + "' has more than " +
                      std::to_string(MaxStatedScalars) +
                      " values, which are not followed",
                  Unit);
}

Term BodyLowering::fold(const Expr &Node) {
  Expr::EvalResult Result;
  const bool Manifest = isa<ConstantExpr>(Node);
  if (Node.isValueDependent() || !type(Node.getType())->isScalar() ||
      !Node.EvaluateAsRValue(Result, AST, Manifest) || Result.HasSideEffects ||
      Result.HasUndefinedBehavior || (!Manifest && Host.asksIfConstant(Node)))
    return nullptr;
  return constant(Result.Val, Node.getType());
}

Term BodyLowering::constant(const APValue &Value, QualType Ty) {
  const Type *Lowered = type(Ty);
  if (Value.isInt() && Lowered->Kind == TypeKind::Bool)
    return Terms.boolean(!Value.getInt().isZero());
  if (Value.isInt() && Lowered->Kind == TypeKind::Integer)
    return Terms.integer(toInteger(Value.getInt()));
  if (Value.isFloat() && isExactFloat(Ty))
    return Terms.floating(Value.getFloat().convertToDouble(), Lowered->sort());
  if (Value.isLValue() && Value.isNullPointer())
    return Terms.null();
  return nullptr;
}

Term BodyLowering::zero(const Type *Ty) {
  if (Ty->Kind == TypeKind::Bool)
    return Terms.boolean(false);
  if (Ty->Kind == TypeKind::Float)
    return Terms.floating(0, Ty->sort());
  return Ty->isAddress() ? Terms.null() : Terms.integer(0);
}

static void openParts(Builder &Code, TermPool &Terms, Term Address,
                      const Type &Ty) {
  for (std::uint64_t Index = 0;
       Index < Ty.Length.value_or(0) && !Ty.Element->isScalar(); ++Index)
    openParts(Code, Terms, Terms.element(Address, Terms.integer(Index)),
              *Ty.Element);
  if (!Ty.Record)
    return;
  Code.emit(stmt::Open{Address, Ty.Record});
  for (const Class *Base : Ty.Record->Bases)
    openParts(Code, Terms, Address, *Base->Ty);
  for (const Field *Member : Ty.Record->Fields)
    openParts(Code, Terms, Terms.member(Address, *Member), *Member->Ty);
}

void BodyLowering::stateContents(Term Address, const ValueDecl &Named) {
  const APValue *Value = nullptr;
  if (const auto *Parameter = dyn_cast<TemplateParamObjectDecl>(&Named))
    Value = &Parameter->getValue();
  const auto *Variable = dyn_cast<VarDecl>(&Named);
  if (Variable && Host.global(Named).Constant) {
    const VarDecl *Definition = nullptr;
    const Expr *Initializer = Variable->getAnyInitializer(Definition);
    if (Initializer && !Initializer->isValueDependent() && !Variable->isWeak())
      Value = Definition->evaluateValue();
  }
  unsigned Budget = MaxStatedScalars;
  if (Value)
    stateContents(Address, Named.getType(), *Value, Budget);
  if (!isa<TemplateParamObjectDecl>(Named) ||
      !Host.containsAnnotated(Named.getType()))
    return;
  // Such an object has no initializer, so one is made up to prove its
  // invariant.
  Function &Maker = Host.Unit.addFunction();
  Maker.Name = Subject.Name;
  Maker.ShortName = "the template argument of " + Subject.ShortName;
  Maker.Signature = Subject.Signature;
  Maker.Where = Maker.End = Subject.Where;
  Maker.Result.Ty = Host.Unit.voidType();
  Maker.Body = Code.collect([&] {
    Term Copy = Code.allocate(type(Named.getType()), "", /*Dynamic=*/true);
    stateContents(Copy, Named.getType(), *Value, Budget = MaxStatedScalars);
    openParts(Code, Terms, Copy, *type(Named.getType()));
  });
}

void BodyLowering::stateContents(Term Address, QualType Ty,
                                 const APValue &Value, unsigned &Budget) {
  if (!Budget)
    return;
  if (Value.isArray()) {
    QualType Element = AST.getAsArrayType(Ty)->getElementType();
    for (unsigned Index = 0;
         Index < std::min(Value.getArraySize(), MaxStatedScalars); ++Index)
      stateContents(Terms.element(Address, Terms.integer(Index)), Element,
                    Index < Value.getArrayInitializedElts()
                        ? Value.getArrayInitializedElt(Index)
                        : Value.getArrayFiller(),
                    Budget);
    return;
  }
  if (!Value.isStruct()) {
    if (Term Scalar = constant(Value, Ty)) {
      --Budget;
      Code.assume(Terms.equal(Code.read(type(Ty), Address), Scalar));
    }
    return;
  }

  const CXXRecordDecl &Record = *Ty->getAsCXXRecordDecl();
  if (Host.isOrdering(Ty) && Value.getStructField(0).isInt()) {
    // The libraries disagree on the number that means unordered.
    std::int64_t Sign = Value.getStructField(0).getInt().getExtValue();
    Code.assume(
        Terms.equal(Code.read(Address, *type(Ty)->Record->Fields.front()),
                    Terms.integer(std::abs(Sign) > 1 ? 2 : Sign)));
    return;
  }
  for (auto [Index, Base] : llvm::enumerate(Record.bases()))
    stateContents(Address, Base.getType(), Value.getStructBase(Index), Budget);
  for (const FieldDecl *Member : Record.fields())
    if (const Field *Lowered = Host.field(*Member);
        Lowered && !Member->isBitField() &&
        !Member->getType()->isReferenceType())
      stateContents(Terms.member(Address, *Lowered), Member->getType(),
                    Value.getStructField(Member->getFieldIndex()), Budget);
}

static Term characterAt(const StringLiteral &Text, unsigned Index,
                        const Type &Character, TermPool &Terms) {
  return Terms.wrap(
      Terms.integer(Index < Text.getLength() ? Text.getCodeUnit(Index) : 0),
      Character.Bits, Character.Signed);
}

Place BodyLowering::stringLiteral(const StringLiteral &Text) {
  const Field &Storage = Host.literal(Text);
  if (Text.getLength() >= MaxStatedCharacters)
    return {unstated(Storage, "a long string's characters are not followed",
                     Host.Unit),
            Storage.Ty};
  Term Address = Terms.global(Storage);
  const Type *Character = Storage.Ty->Element;
  auto State = [&](unsigned Index) {
    Term Element = Terms.element(Address, Terms.integer(Index));
    Code.assume(Terms.equal(Terms.load(Character, Element),
                            characterAt(Text, Index, *Character, Terms)));
  };
  for (unsigned Index = 0; Index <= Text.getLength(); ++Index)
    State(Index);
  return {Address, Storage.Ty};
}

void BodyLowering::initializeCharacters(Term Address,
                                        const StringLiteral &Text) {
  const Type *Ty = type(Text.getType());
  if (Text.getLength() > MaxStatedScalars)
    return Code.emit(
        stmt::Havoc{Code.object(Address, Ty),
                    "a long string's characters are not followed"});
  zeroFill(Address, Ty);
  for (unsigned Index = 0; Index != Text.getLength(); ++Index)
    Code.write(Ty->Element, Terms.element(Address, Terms.integer(Index)),
               characterAt(Text, Index, *Ty->Element, Terms));
}

} // namespace invar::lowering
