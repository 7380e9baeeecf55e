// Glvalues: finding objects, reading and writing them.

#include "Body.h"
#include "Constants.h"
#include "Escapes.h"

namespace invar::lowering {

/// With those of its bases.
static SmallVector<const Field *> fieldsOfType(const Class *Owner,
                                               const Type *Ty) {
  SmallVector<const Field *> Found;
  if (!Owner)
    return Found;
  for (const Class *Base : Owner->Bases)
    llvm::append_range(Found, fieldsOfType(Base, Ty));
  llvm::copy_if(Owner->Fields, std::back_inserter(Found),
                [&](const Field *Member) { return Member->Ty == Ty; });
  return Found;
}

Place BodyLowering::place(const Expr *Node) {
  Locate At(*this, isa<ImplicitCastExpr>(Node) ? SourceRange()
                                               : Node->getSourceRange());
  if (At.tooDeep()) {
    unmodelled(TooDeep);
    return unknownPlace(Node->getType(), TooDeep);
  }
  if (const Expr *Operand = Host.Written.oldOperand(*Node))
    return old(*Operand);
  if (Node->isPRValue() && !Node->getType()->isFunctionType()) {
    auto Initialize = [&](Term Address) { initialize(Address, Node); };
    return {temporary(Node->getType(), Initialize), type(Node->getType())};
  }
  Place Result;
  if (forward(*Node, [&](const Expr *Inner) { Result = place(Inner); }))
    return Result;
  Result = placeOf(*Node);
  Escapes(Host, Code, Subject, Declared).evaluated(*Node, Result.Address);
  return Result;
}

Place BodyLowering::placeOf(const Expr &Node) {
  QualType Ty = Node.getType();
  if (const auto *Name = dyn_cast<DeclRefExpr>(&Node))
    return named(*Name->getDecl());
  if (const auto *Access = dyn_cast<MemberExpr>(&Node))
    return member(*Access);
  if (const auto *Cast = dyn_cast<CastExpr>(&Node))
    return castPlace(*Cast);
  if (const auto *Call = dyn_cast<CallExpr>(&Node))
    return {call(*Call, nullptr), type(Ty)};
  if (const auto *Temporary = dyn_cast<MaterializeTemporaryExpr>(&Node))
    return materialize(*Temporary);
  if (const auto *Access = dyn_cast<ArraySubscriptExpr>(&Node);
      Access && Access->getBase()->getType()->isPointerType())
    return subscript(*Access, /*Accessed=*/true);
  if (const auto *Access = dyn_cast<ArraySubscriptExpr>(&Node);
      Access && Access->getBase()->getType()->isVectorType()) {
    discard(Access->getIdx());
    return opaquePart(Node, *Access->getBase());
  }
  if (const auto *Text = dyn_cast<StringLiteral>(&Node))
    return stringLiteral(*Text);
  if (const auto *Predefined = dyn_cast<PredefinedExpr>(&Node))
    return stringLiteral(*Predefined->getFunctionName());
  if (const auto *Opaque = dyn_cast<OpaqueValueExpr>(&Node);
      Opaque && Opaques.contains(Opaque))
    return Opaques.lookup(Opaque);
  if (const auto *Literal = dyn_cast<CompoundLiteralExpr>(&Node))
    return place(Literal->getInitializer());
  if (const auto *Choice = dyn_cast<AbstractConditionalOperator>(&Node))
    return {select(*Choice, Sort::Address,
                   [&](const Expr *Arm) { return address(Arm); }),
            type(Ty)};
  if (const auto *Identity = dyn_cast<CXXTypeidExpr>(&Node)) {
    evaluateTypeid(*Identity);
    return {approximate(type(AST.getPointerType(Ty)), "typeid"), type(Ty)};
  }

  if (const auto *Unary = dyn_cast<UnaryOperator>(&Node)) {
    Term Before = nullptr;
    if (Unary->getOpcode() == UO_Deref)
      return {dereference(*Unary->getSubExpr()), type(Ty)};
    if (Unary->isIncrementDecrementOp())
      return increment(*Unary, Before);
    if (Unary->getOpcode() == UO_Real || Unary->getOpcode() == UO_Imag)
      return opaquePart(Node, *Unary->getSubExpr());
  }
  if (const auto *Binary = dyn_cast<BinaryOperator>(&Node)) {
    if (Binary->isAssignmentOp())
      return assignment(*Binary);
    if (Binary->isPtrMemOp()) {
      const Expr *Object = Binary->getLHS();
      bool Arrow = Binary->getOpcode() == BO_PtrMemI;
      Argument Origin{Arrow ? dereference(*Object) : address(Object),
                      type(Arrow ? Object->getType()
                                 : AST.getPointerType(Object->getType()))};
      discard(Binary->getRHS());
      Place Selected = unknownPart(Ty, "pointers to data members", Origin);
      // Naming the candidates shows which fields a reference may come from.
      for (const Field *Member :
           fieldsOfType(Origin.Ty->Element->Record, Selected.Ty))
        Selected.Address = Terms.ite(
            approximate(Host.Unit.boolType(), "pointers to data members"),
            Terms.member(Origin.Value, *Member), Selected.Address);
      return Selected;
    }
  }
  unmodelled(describe(Node));
  return unknownPlace(Ty, describe(Node));
}

Place BodyLowering::unknownPlace(QualType Ty, std::string What) {
  Term Address = approximate(type(AST.getPointerType(Ty)), std::move(What));
  Code.assume(Terms.differ(Address, Terms.null()));
  return {Address, type(Ty)};
}

Place BodyLowering::unknownPart(QualType Ty, std::string What,
                                const Argument &Whole) {
  Term Offset = approximate(type(AST.getSizeType()), std::move(What));
  if (const std::uint64_t Size = Whole.Ty->Element->size())
    Code.assume(Terms.lessEqual(Terms.plus(Offset, type(Ty)->size()),
                                Terms.integer(Size)));
  Term Address = Terms.variable("part", Sort::Address);
  Code.emit(stmt::Cast{Address,
                       {Terms.advance(bytesAt(Whole), Offset),
                        Host.Unit.pointerTo(Host.Unit.byteType(), false)},
                       type(AST.getPointerType(Ty)),
                       nullptr,
                       /*Fleeting=*/true});
  return {Address, type(Ty)};
}

Place BodyLowering::opaquePart(const Expr &Part, const Expr &Whole) {
  return unknownPart(
      Part.getType(), describe(Whole),
      Argument{address(&Whole), type(AST.getPointerType(Whole.getType()))});
}

Place BodyLowering::named(const ValueDecl &Named) {
  if (auto Bound = Bindings.find(&Named); Bound != Bindings.end())
    return Bound->second;
  if (const auto *Parameter = dyn_cast<ParmVarDecl>(&Named))
    if (std::optional<Place> Passed = contractParameter(*Parameter))
      return *Passed;
  if (const auto *Binding = dyn_cast<BindingDecl>(&Named))
    return place(Binding->getBinding());
  if (const auto *Callee = dyn_cast<FunctionDecl>(&Named)) {
    Host.takeAddress(*Callee,
                     SourceLocation::getFromRawEncoding(Code.Where.Caret));
    return {Terms.global(Host.global(Named)), Host.Unit.voidType()};
  }

  // A lambda or local class sees a constant of the function around it.
  const auto *Variable = dyn_cast<VarDecl>(&Named);
  if (!Variable || Variable->hasGlobalStorage() ||
      Variable->isUsableInConstantExpressions(AST))
    return globalPlace(Named);
  return unknownPlace(Named.getType().getNonReferenceType(),
                      "'" + Named.getNameAsString() + "' at this point");
}

/// Whether a use may be the first in its thread, and run the user's code.
static bool initializesOnUse(const VarDecl &Variable, UnitLowering &Host) {
  const Expr *Initializer = Variable.getAnyInitializer();
  return Variable.getTLSKind() == VarDecl::TLS_Dynamic &&
         !Variable.isLocalVarDecl() && Initializer &&
         !Variable.getInitializingDeclaration()->hasConstantInitialization() &&
         containsNode(Initializer, [&](const Stmt &Node) {
           if (const auto *Construct = dyn_cast<CXXConstructExpr>(&Node))
             return !Construct->getConstructor()->isTrivial() &&
                    Host.isUserCode(*Construct->getConstructor());
           if (const auto *Call = dyn_cast<CallExpr>(&Node))
             return !Call->getDirectCallee() ||
                    Host.isUserCode(*Call->getDirectCallee());
           return isa<MemberExpr>(Node);
         });
}

Place BodyLowering::globalPlace(const ValueDecl &Named) {
  const Field &Storage = Host.global(Named);
  if (!Storage.Constant && Named.getType()->isArithmeticType() &&
      !Host.isUserCode(Named))
    Code.emit(stmt::Disclose{"a library function whose body is not followed "
                             "does not change '" +
                             Storage.Name + "'"});
  const auto *Variable = dyn_cast<VarDecl>(&Named);
  if (Variable && initializesOnUse(*Variable, Host))
    unmodelled(
        "the first use of a thread_local variable, which initializes it");
  Term Address = Terms.global(Storage);
  const Type *Ty = type(Named.getType().getNonReferenceType());
  if (Term Large = largeConstant(Storage, Host.Unit))
    return {Large, Ty};
  if (Variable && Storage.Constant && Variable->getType()->isArithmeticType() &&
      !Variable->getAnyInitializer())
    return {constantElsewhere(Storage, Host.Unit), Ty};
  if (!Storage.Reference) {
    stateContents(Address, Named);
    return {Address, Ty};
  }
  const Expr *Referent = Variable ? Variable->getAnyInitializer() : nullptr;
  if (Referent && !Variable->isLocalVarDecl() &&
      isa<DeclRefExpr>(Referent->IgnoreParenImpCasts()) &&
      Variable->isUsableInConstantExpressions(AST))
    return place(Referent);
  return {Code.read(Storage.Ty, Address), Ty};
}

Term BodyLowering::dereference(const Expr &Pointer) {
  Term Address = value(&Pointer);
  if (Address != This)
    Code.require(Hazard::Null, Terms.differ(Address, Terms.null()),
                 "pointer may be null");
  return Address;
}

Place BodyLowering::member(const MemberExpr &Access) {
  const Expr *Base = Access.getBase();
  const auto *Member = dyn_cast<FieldDecl>(Access.getMemberDecl());
  if (!Member) {
    discard(Base);
    return named(*Access.getMemberDecl());
  }
  if (!Access.isArrow())
    return member(place(Base), *Member);
  return member({dereference(*Base), type(Base->getType()->getPointeeType())},
                *Member);
}

Place BodyLowering::member(Place Object, const FieldDecl &Member) {
  QualType Ty = Member.getType();
  Place Stored = storage(Object, Member);
  if (!Ty->isReferenceType())
    return Stored;
  return {read(Stored, Ty), type(Ty.getNonReferenceType())};
}

Place BodyLowering::storage(Place Object, const FieldDecl &Member) {
  QualType Ty = Member.getType();
  const Field *Lowered = Host.field(Member);
  if (!Lowered)
    return unknownPart(
        Ty->isReferenceType() ? AST.getPointerType(Ty->getPointeeType()) : Ty,
        "the library's '" + shortName(Member) + "'",
        Argument{Object.Address, Host.Unit.pointerTo(Object.Ty, true)});
  return {Terms.member(Object.Address, *Lowered), Lowered->Ty};
}

Place BodyLowering::subscript(const ArraySubscriptExpr &Access, bool Accessed) {
  const auto *Decay = dyn_cast<ImplicitCastExpr>(Access.getBase());
  const Type *Ty = type(Access.getType());
  auto Index = [&] {
    return convert(value(Access.getIdx()), Access.getIdx()->getType(),
                   AST.Int128Ty);
  };
  if (!Decay || Decay->getCastKind() != CK_ArrayToPointerDecay) {
    Term Pointer =
        Accessed ? dereference(*Access.getBase()) : value(Access.getBase());
    return {Terms.advance(Pointer, Index()), Ty};
  }
  Place Array = place(Decay->getSubExpr());
  Term Position = Index();
  // A last member of one element often stands for an array of any length.
  std::uint64_t Length = Array.Ty->Length.value_or(0);
  if (Length > isa<MemberExpr>(Decay->getSubExpr()->IgnoreParens()))
    Code.require(Hazard::Bounds,
                 Terms.between(Terms.integer(0), Position,
                               Terms.integer(Length + !Accessed)),
                 "index may be out of range");
  return {Terms.element(Array.Address, Position), Ty};
}

Place BodyLowering::materialize(const MaterializeTemporaryExpr &Temporary) {
  const Expr *Operand = Temporary.getSubExpr();
  QualType Ty = Operand->getType();
  auto Initialize = [&](Term Address) { initialize(Address, Operand); };
  StorageDuration Duration = Temporary.getStorageDuration();
  if (Duration == SD_FullExpression || Duration == SD_Automatic)
    return {temporary(Ty, Initialize, Duration == SD_Automatic), type(Ty)};
  Term Address = Code.allocate(type(Ty), "", /*Dynamic=*/true);
  Initialize(Address);
  return {Address, type(Ty)};
}

Term BodyLowering::address(const Place &Object) {
  if (Object.Address)
    return Object.Address;
  Term Copy = Code.allocate(Object.Ty);
  Code.write(Object.Ty, Copy, Object.Value);
  return Copy;
}

/// Whether Node names part of a constant, so that folding it may succeed.
static bool isRootedInConstant(const Expr *Node) {
  for (;;) {
    Node = Node->IgnoreParenImpCasts();
    const ValueDecl *Named = nullptr;
    if (const auto *Name = dyn_cast<DeclRefExpr>(Node))
      Named = Name->getDecl();
    const auto *Access = dyn_cast<MemberExpr>(Node);
    if (Access && !isa<FieldDecl>(Access->getMemberDecl()))
      Named = Access->getMemberDecl();
    if (Named)
      return Named->getType().isConstQualified() && !isa<ParmVarDecl>(Named);
    if (Access)
      Node = Access->getBase();
    else if (const auto *Element = dyn_cast<ArraySubscriptExpr>(Node))
      Node = Element->getBase();
    else
      return false;
  }
}

Term BodyLowering::read(const Expr *Node) {
  if (const Expr *Operand = Host.Written.oldOperand(*Node))
    return read(old(*Operand), Node->getType());
  Term Result = nullptr;
  if (forward(*Node, [&](const Expr *Inner) {
        Result = Inner->isGLValue() ? read(Inner) : value(Inner);
      }))
    return Result;
  if (isRootedInConstant(Node))
    if (Term Constant = fold(*Node))
      return Constant;
  if (const auto *Choice = dyn_cast<ConditionalOperator>(Node))
    return select(*Choice, type(Node->getType())->sort(),
                  [&](const Expr *Arm) { return read(Arm); });
  return read(place(Node), Node->getType());
}

Term BodyLowering::read(const Place &Object, QualType Ty) {
  if (Object.Value)
    return Object.Value;
  if (Ty.isVolatileQualified())
    return Code.choose(Object.Ty, "a volatile object may change at any time");
  return Code.read(Object.Ty, Object.Address);
}

void BodyLowering::write(const Place &Object, Term Value) {
  if (!Object.Address)
    return unmodelled("this write to a variable");
  auto IsLocal = [&](const auto &Bound) {
    return Bound.second.Address == Object.Address &&
           !Bound.first->getType()->isReferenceType();
  };
  if (Object.Ty->Kind == TypeKind::Pointer &&
      Subject.Kind != FunctionKind::Constructor &&
      llvm::none_of(Bindings, IsLocal))
    Escapes(Host, Code, Subject, Declared)
        .mutableParts({Value, Object.Ty}, /*Certain=*/false);
  Code.write(Object.Ty, Object.Address, Value);
}

} // namespace invar::lowering
