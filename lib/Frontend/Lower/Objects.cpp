// The initialization of objects.

#include "Body.h"
#include "ClassTraits.h"

namespace invar::lowering {

void BodyLowering::initialize(const Place &Object, QualType Ty,
                              const Expr *Initializer) {
  if (Ty->isReferenceType())
    write(Object, address(Initializer));
  else if (Object.Ty->isScalar())
    write(Object,
          narrow(value(Initializer), type(Initializer->getType()), Object.Ty));
  else
    initialize(Object.Address, Initializer);
}

void BodyLowering::initialize(Term Address, const Expr *Node) {
  const Type *Ty = type(Node->getType());
  if (Ty->Kind == TypeKind::Void)
    return discard(Node);
  if (Ty->isScalar())
    return write({Address, Ty}, value(Node));
  Locate At(*this, Node->getSourceRange());
  if (At.tooDeep())
    return unmodelled(TooDeep);
  if (const Expr *Operand = Host.Written.oldOperand(*Node))
    return Code.emit(
        stmt::Copy{Code.object(Address, Ty), old(*Operand).Address});
  if (const auto *Constant = dyn_cast<ConstantExpr>(Node);
      Constant && Constant->hasAPValueResult() &&
      ((Constant->isImmediateInvocation() &&
        !Host.containsAnnotated(Node->getType())) ||
       Host.asksIfConstant(*Node)))
    return initializeEvaluated(Address, Node->getType(),
                               Constant->getAPValueResult());
  if (!forward(*Node, [&](const Expr *Inner) { initialize(Address, Inner); }))
    initializeObject(Address, *Node);
}

void BodyLowering::initializeObject(Term Address, const Expr &Node) {
  QualType Ty = Node.getType();
  if (Ty->isArrayType() && hasWrittenDestructor(Ty))
    Code.emit(stmt::Disclose{PlainUnwinding});
  if (const auto *Text = dyn_cast<StringLiteral>(&Node))
    return initializeCharacters(Address, *Text);
  if (const auto *Cast = dyn_cast<CastExpr>(&Node);
      Node.isGLValue() || (Cast && Cast->getCastKind() == CK_LValueToRValue))
    return Code.emit(stmt::Copy{
        Code.object(Address, type(Ty)),
        place(Node.isGLValue() ? &Node : Cast->getSubExpr()).Address});
  if (const auto *Construct = dyn_cast<CXXConstructExpr>(&Node))
    return construct(Address, *Construct, /*OwnObject=*/false);
  if (const auto *Call = dyn_cast<CallExpr>(&Node))
    return void(call(*Call, Address));
  if (const auto *List = dyn_cast<InitListExpr>(&Node))
    return initializeList(Address, Ty, List->inits(), List->getArrayFiller(),
                          List->getInitializedFieldInUnion());
  if (const auto *List = dyn_cast<CXXParenListInitExpr>(&Node))
    return initializeList(Address, Ty, List->getInitExprs(),
                          List->getArrayFiller(),
                          List->getInitializedFieldInUnion());
  if (isa<ImplicitValueInitExpr, CXXScalarValueInitExpr>(Node))
    return zeroFill(Address, type(Ty));
  if (const auto *Lambda = dyn_cast<LambdaExpr>(&Node))
    return closure(Address, *Lambda);
  if (const auto *List = dyn_cast<CXXStdInitializerListExpr>(&Node))
    return initializerList(Address, *List);
  if (const auto *Choice = dyn_cast<AbstractConditionalOperator>(&Node))
    return conditional(*Choice,
                       [&](const Expr *Arm) { initialize(Address, Arm); });
  if (const auto *Binary = dyn_cast<BinaryOperator>(&Node);
      Binary && Binary->getOpcode() == BO_Cmp)
    return threeWay(Address, *Binary);
  if (const auto *Loop = dyn_cast<ArrayInitLoopExpr>(&Node)) {
    Place Source = place(Loop->getCommonExpr()->getSourceExpr());
    Opaques[Loop->getCommonExpr()] = Source;
    if (Ty.isTriviallyCopyableType(AST) && !Host.containsAnnotated(Ty))
      return Code.emit(
          stmt::Copy{Code.object(Address, type(Ty)), Source.Address});
    return repeat(
        Terms.integer(Loop->getArraySize().getZExtValue()), [&](Term Index) {
          llvm::SaveAndRestore Enter(ArrayIndex, Index);
          initialize(Terms.element(Address, Index), Loop->getSubExpr());
        });
  }
  // Arithmetic on vector types and complex numbers only reads its operands.
  const auto *Unary = dyn_cast<UnaryOperator>(&Node);
  if (!Ty->isRecordType() && (isa<BinaryOperator, CastExpr>(Node) ||
                              (Unary && Unary->isArithmeticOp())))
    for (const Stmt *Operand : Node.children())
      discard(cast<Expr>(Operand));
  else if (Node.HasSideEffects(AST))
    unmodelled(describe(Node));
  Code.emit(stmt::Havoc{Code.object(Address, type(Ty)),
                        "invar has no model of " + describe(Node)});
}

void BodyLowering::forEachElement(
    Term Array, QualType Ty, llvm::function_ref<void(Term, QualType)> Emit) {
  const ArrayType *Sized = AST.getAsArrayType(Ty);
  if (!Sized)
    return Emit(Array, Ty);
  std::optional<std::uint64_t> Length = type(Ty)->Length;
  if (!Length)
    return unmodelled("an array of objects whose length varies");
  repeat(Terms.integer(*Length), [&](Term Index) {
    forEachElement(Terms.element(Array, Index), Sized->getElementType(), Emit);
  });
}

void BodyLowering::construct(Term Address, const CXXConstructExpr &Construct,
                             bool OwnObject) {
  if (Construct.isElidable())
    if (const auto *Temporary = dyn_cast<MaterializeTemporaryExpr>(
            Construct.getArg(0)->IgnoreParenNoopCasts(AST));
        Temporary &&
        AST.hasSameUnqualifiedType(Temporary->getType(), Construct.getType()))
      return initialize(Address, Temporary->getSubExpr());

  const CXXConstructorDecl *Constructor = Construct.getConstructor();
  auto One = [&](Term Object, QualType Ty) {
    CallSite Site{Constructor, {Object, Ty, Category::LValue}};
    Site.OnOwnObject = OwnObject;
    arguments({Construct.getArgs(), Construct.getNumArgs()}, Site);
    if (Construct.requiresZeroInitialization() && Ty == Construct.getType())
      zeroFill(Object, type(Ty));
    emitCall(Site);
  };
  QualType Ty = Construct.getType();
  if (Ty->isArrayType()) {
    if (Construct.requiresZeroInitialization())
      zeroFill(Address, type(Ty));
    if (Constructor->isTrivial() && !Host.containsAnnotated(Ty))
      return;
  }
  forEachElement(Address, Ty, One);
}

void BodyLowering::initializeList(Term Address, QualType Ty,
                                  ArrayRef<const Expr *> Elements,
                                  const Expr *Filler,
                                  const FieldDecl *UnionMember) {
  if (const ArrayType *Array = AST.getAsArrayType(Ty))
    return initializeArray(
        Address, Array->getElementType(),
        Terms.integer(type(Ty)->Length.value_or(Elements.size())), Elements,
        Filler);
  const CXXRecordDecl *Record = Ty->getAsCXXRecordDecl();
  if (!Record) {
    for (const Expr *Part : Elements)
      discard(Part);
    return;
  }

  SmallVector<Term> Unfinished;
  auto Part = [&](const Place &Object, QualType Declared) {
    const Expr *Initializer = Elements.consume_front();
    // In a default member initializer, 'this' is the aggregate.
    llvm::SaveAndRestore Enter(
        This, isa<CXXDefaultInitExpr>(Initializer) ? Address : This);
    initialize(Object, Declared, Initializer);
    if (!Elements.empty() && hasWrittenDestructor(Declared))
      Unfinished.push_back(destroyOnThrow(Object.Address, Declared));
  };
  for (const CXXBaseSpecifier &Base : Record->bases())
    if (!Elements.empty())
      Part({Address, type(Base.getType())}, Base.getType());
  if (Record->isUnion())
    Code.emit(stmt::Havoc{Code.object(Address, type(Ty)),
                          "members of a union share their storage"});
  if (const Field *First = UnionMember ? Host.field(*UnionMember) : nullptr;
      First && Elements.empty())
    zeroFill(Terms.member(Address, *First), First->Ty);
  for (const FieldDecl *Member : Record->fields()) {
    if (Elements.empty() || Member->isUnnamedBitField() ||
        (Record->isUnion() && Member != UnionMember))
      continue;
    if (const Field *Lowered = Host.field(*Member))
      Part({Terms.member(Address, *Lowered), Lowered->Ty}, Member->getType());
    else
      discard(Elements.consume_front());
  }
  for (Term Flag : Unfinished)
    Code.emit(stmt::Assign{Flag, Terms.boolean(false)});
  if (Host.isAnnotated(*Record))
    Code.emit(stmt::Open{Address, &Host.classOf(*Record)});
}

/// Whether all that it does is to store zeros.
static bool isZero(const Expr *Initializer) {
  if (const auto *List = dyn_cast<InitListExpr>(Initializer))
    return llvm::all_of(List->inits(), isZero) &&
           (!List->hasArrayFiller() || isZero(List->getArrayFiller()));
  return isa<ImplicitValueInitExpr>(Initializer);
}

void BodyLowering::initializeArray(Term Address, QualType Element, Term Count,
                                   ArrayRef<const Expr *> Elements,
                                   const Expr *Filler) {
  const Type *Ty = type(Element);
  for (auto [Index, Initializer] : llvm::enumerate(Elements))
    initialize({Terms.element(Address, Terms.integer(Index)), Ty}, Element,
               Initializer);
  Term First = Terms.element(Address, Terms.integer(Elements.size()));
  Term Rest = Terms.sub(Count, Terms.integer(Elements.size()));
  if (!Filler || Rest == Terms.integer(0))
    return;
  if (isZero(Filler) && !Host.containsAnnotated(Element))
    return zeroFill({First, Rest, Ty});

  auto One = [&](Term Index) {
    initialize(Terms.advance(First, Index), Filler);
  };
  Expr::EvalResult Value;
  if (!Element.isTriviallyCopyableType(AST) ||
      Host.containsAnnotated(Element) ||
      !Filler->EvaluateAsConstantExpr(Value, AST))
    return repeat(Rest, One);
  Term Pattern = Code.allocate(Ty);
  initialize(Pattern, Filler);
  Code.emit(stmt::Copy{{First, Rest, Ty}, Pattern, /*Repeat=*/true});
}

void BodyLowering::zeroFill(const Region &Objects) {
  if (Objects.Ty->isScalar())
    return Code.emit(stmt::Fill{Objects, Terms.variable("offset", Sort::Int),
                                zero(Objects.Ty)});
  Term Pattern = Code.allocate(Objects.Ty);
  zeroFill(Pattern, Objects.Ty);
  Code.emit(stmt::Copy{Objects, Pattern, /*Repeat=*/true});
}

void BodyLowering::zeroFill(Term Address, const Type *Ty) {
  if (Ty->isScalar())
    return Code.write(Ty, Address, zero(Ty));
  if (Ty->Kind == TypeKind::Array && Ty->Length)
    return zeroFill({Terms.element(Address, Terms.integer(0)),
                     Terms.integer(*Ty->Length), Ty->Element});
  if (!Ty->Record)
    return;
  if (Ty->Record->Union)
    return zeroFill({bytesAt({Address, Host.Unit.pointerTo(Ty, true)}),
                     Terms.integer(Ty->size()), Host.Unit.byteType()});
  // A model's constructor sets what it needs; an aggregate has none.
  const std::optional<LibraryClass> &Library = Ty->Record->Library;
  if (Library && Library->Modelled) {
    const CXXRecordDecl *Record = Host.sourceType(Ty)->getAsCXXRecordDecl();
    if (!Record->hasTrivialDefaultConstructor() && !Record->isAggregate())
      return;
  }
  for (const Class *Base : Ty->Record->Bases)
    zeroFill(Address, Base->Ty);
  for (const Field *Member : Ty->Record->Fields)
    if (!Member->Reference)
      zeroFill(Terms.member(Address, *Member), Member->Ty);
}

void BodyLowering::initializerList(Term Address,
                                   const CXXStdInitializerListExpr &List) {
  Place Backing = place(List.getSubExpr());
  for (const Field *Member : type(List.getType())->Record->Fields)
    Code.write(Address, *Member,
               Member->Ty->isAddress()
                   ? Terms.element(Backing.Address, Terms.integer(0))
                   : Terms.integer(Backing.Ty->Length.value_or(0)));
}

void BodyLowering::closure(Term Address, const LambdaExpr &Lambda) {
  const CXXRecordDecl &Record = *Lambda.getLambdaClass();
  for (const CXXMethodDecl *Operator : callOperators(Record))
    Host.function(*Operator);
  captureOldValues(Address, Lambda);
  for (auto [Member, Initializer] :
       llvm::zip(Record.fields(), Lambda.capture_inits()))
    if (const Field *Lowered = Host.field(*Member); Lowered && Initializer)
      initialize({Terms.member(Address, *Lowered), Lowered->Ty},
                 Member->getType(), Initializer);
}

} // namespace invar::lowering
