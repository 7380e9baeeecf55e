// Expressions that yield a scalar or nothing, and assignments.

#include "Body.h"
#include "ClassTraits.h"
#include "Escapes.h"
#include "ExceptionTypes.h"

namespace invar::lowering {

static const Expr *standsFor(const Expr &Node) {
  if (const Expr *Bare = Node.IgnoreParens(); Bare != &Node)
    return Bare;
  if (const auto *Full = dyn_cast<FullExpr>(&Node))
    return Full->getSubExpr();
  if (const auto *Bound = dyn_cast<CXXBindTemporaryExpr>(&Node))
    return Bound->getSubExpr();
  if (const auto *Substituted = dyn_cast<SubstNonTypeTemplateParmExpr>(&Node))
    return Substituted->getReplacement();
  if (const auto *Rewritten = dyn_cast<CXXRewrittenBinaryOperator>(&Node))
    return Rewritten->getSemanticForm();
  if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(&Node))
    return Default->getExpr();
  if (const auto *Indexed = dyn_cast<PackIndexingExpr>(&Node))
    return Indexed->getSelectedExpr();
  if (const auto *List = dyn_cast<InitListExpr>(&Node);
      List && List->getNumInits() == 1 &&
      (List->isTransparent() || List->getType()->isScalarType() ||
       List->isStringLiteralInit()))
    return List->getInit(0);
  if (const auto *Literal = dyn_cast<CompoundLiteralExpr>(&Node);
      Literal && Literal->isPRValue())
    return Literal->getInitializer();
  if (const auto *Cast = dyn_cast<CastExpr>(&Node);
      Cast && llvm::is_contained({CK_NoOp, CK_ConstructorConversion,
                                  CK_UserDefinedConversion,
                                  CK_AtomicToNonAtomic, CK_NonAtomicToAtomic},
                                 Cast->getCastKind()))
    return Cast->getSubExpr();
  return nullptr;
}

bool BodyLowering::forward(const Expr &Node,
                           llvm::function_ref<void(const Expr *)> Lower) {
  if (const Expr *Inner = standsFor(Node)) {
    Lower(Inner);
    return true;
  }
  if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(&Node)) {
    llvm::SaveAndRestore Keep(KeepsLocation, true);
    Lower(Default->getExpr());
    return true;
  }
  if (const auto *Comma = dyn_cast<BinaryOperator>(&Node);
      Comma && Comma->isCommaOp()) {
    discard(Comma->getLHS());
    Lower(Comma->getRHS());
    return true;
  }
  const auto *Block = dyn_cast<StmtExpr>(&Node);
  if (!Block)
    return false;
  const CompoundStmt &Body = *Block->getSubStmt();
  findSlots(&Body);
  scope([&] {
    for (const Stmt *Child : Body.body())
      if (Child == Body.body_back() && isa<Expr>(Child))
        fullExpression([&] { Lower(cast<Expr>(Child)); });
      else
        statement(Child);
  });
  return true;
}

void BodyLowering::discard(const Expr *Node) {
  if (assertion(*Node))
    return;
  if (Node->getType()->isPlaceholderType())
    return;
  if (Node->isGLValue() || isObject(Node->getType()))
    place(Node);
  else
    value(Node);
}

Term BodyLowering::value(const Expr *Node) {
  Locate At(*this, isa<ImplicitCastExpr>(Node) ? SourceRange()
                                               : Node->getSourceRange());
  const Type *Ty = type(Node->getType());
  Term Result = nullptr;
  if (At.tooDeep()) {
    unmodelled(TooDeep);
    return approximate(Ty, TooDeep);
  }
  auto Inner = [&](const Expr *Operand) {
    if (Ty->isScalar())
      Result = value(Operand);
    else
      discard(Operand);
  };
  if (Ty->isScalar() && (Node->isGLValue() || Host.Written.oldOperand(*Node)))
    Result = read(Node);
  else if (!(isa<ConstantExpr>(Node) && (Result = fold(*Node))) &&
           !forward(*Node, Inner))
    Result = valueOf(*Node);

  if (!Ty->isScalar())
    return nullptr;
  if (Node->isPRValue())
    Escapes(Host, Code, Subject, Declared).evaluated(*Node, Result);
  return Result && Result->Result == Ty->sort()
             ? Result
             : approximate(Ty, describe(*Node));
}

Term BodyLowering::valueOf(const Expr &Node) {
  const Type *Ty = type(Node.getType());
  if (const auto *Cast = dyn_cast<CastExpr>(&Node))
    return castValue(*Cast);
  if (const auto *Binary = dyn_cast<BinaryOperator>(&Node))
    return binary(*Binary);
  if (const auto *Unary = dyn_cast<UnaryOperator>(&Node))
    return unary(*Unary);
  if (const auto *Call = dyn_cast<CallExpr>(&Node))
    return call(*Call, nullptr);
  if (const auto *Builtin = dyn_cast<AtomicExpr>(&Node))
    return atomic(*Builtin);
  if (isa<CXXThisExpr>(Node))
    return This;
  if (const auto *Choice = dyn_cast<AbstractConditionalOperator>(&Node)) {
    if (Ty->isScalar())
      return select(*Choice, Ty->sort(),
                    [&](const Expr *Arm) { return value(Arm); });
    conditional(*Choice, [&](const Expr *Arm) { discard(Arm); });
    return nullptr;
  }
  if (const auto *Opaque = dyn_cast<OpaqueValueExpr>(&Node))
    return Opaques.lookup(Opaque).Value;
  if (const auto *New = dyn_cast<CXXNewExpr>(&Node))
    return newExpression(*New);
  if (const auto *Delete = dyn_cast<CXXDeleteExpr>(&Node)) {
    deleteExpression(*Delete);
    return nullptr;
  }
  if (const auto *Throw = dyn_cast<CXXThrowExpr>(&Node)) {
    throwExpression(*Throw);
    return nullptr;
  }
  if (isa<ImplicitValueInitExpr, CXXScalarValueInitExpr, CXXNullPtrLiteralExpr,
          GNUNullExpr>(Node) ||
      (isa<InitListExpr>(Node) && !cast<InitListExpr>(Node).getNumInits()))
    return zero(Ty);
  if (isa<ArrayInitIndexExpr>(Node))
    return ArrayIndex;
  if (const auto *Access = dyn_cast<MemberExpr>(&Node)) {
    if (isa<FieldDecl>(Access->getMemberDecl()))
      return read(member(*Access), Node.getType());
    discard(Access->getBase());
    if (const auto *Constant =
            dyn_cast<EnumConstantDecl>(Access->getMemberDecl()))
      return Terms.integer(toInteger(Constant->getInitVal()));
  }
  // The lengths in 'sizeof(int[n])' are evaluated.
  if (const auto *Size = dyn_cast<UnaryExprOrTypeTraitExpr>(&Node);
      Size && Size->getKind() == UETT_SizeOf &&
      Size->getTypeOfArgument()->isVariableArrayType())
    for (const Stmt *Operand : Size->children())
      discard(cast<Expr>(Operand));
  // Literals, enumerators, sizeof, traits and the like.
  if (Term Constant = fold(Node))
    return Constant;
  if (isa<FloatingLiteral>(Node))
    return approximate(Ty, "'" + Host.Source.spell(Node.getType()) + "'");
  if (isa<VAArgExpr>(Node))
    return approximate(Ty, "variadic arguments");
  if (Node.HasSideEffects(AST))
    unmodelled(describe(Node));
  return nullptr;
}

Term BodyLowering::truth(const Expr *Node) {
  if (Node->getType()->isArrayType() || Node->getType()->isFunctionType())
    return Terms.boolean(true);
  if (Term Value = value(Node))
    return isNonZero(Value);
  return approximate(Host.Unit.boolType(), describe(*Node));
}

void BodyLowering::conditional(const AbstractConditionalOperator &Choice,
                               llvm::function_ref<void(const Expr *)> Lower) {
  if (const auto *Elvis = dyn_cast<BinaryConditionalOperator>(&Choice)) {
    const Expr *Common = Elvis->getCommon();
    Place Shared = Common->isGLValue() || isObject(Common->getType())
                       ? place(Common)
                       : Place{nullptr, type(Common->getType()), value(Common)};
    Opaques[Elvis->getOpaqueValue()] = Shared;
  }
  auto Arm = [&](const Expr *Operand) {
    if (Operand->getType()->isVoidType())
      discard(Operand);
    else
      Lower(Operand);
  };
  // A vector of conditions picks each element from either, so both run.
  if (Choice.getCond()->getType()->isVectorType()) {
    discard(Choice.getCond());
    Arm(Choice.getTrueExpr());
    discard(Choice.getFalseExpr());
    return;
  }
  branch(
      truth(Choice.getCond()), [&] { Arm(Choice.getTrueExpr()); },
      [&] { Arm(Choice.getFalseExpr()); });
}

Term BodyLowering::select(const AbstractConditionalOperator &Choice,
                          Sort Result,
                          llvm::function_ref<Term(const Expr *)> Lower) {
  Term Chosen = Terms.variable("choice", Result);
  conditional(Choice, [&](const Expr *Arm) {
    Code.emit(stmt::Assign{Chosen, Lower(Arm)});
  });
  return Chosen;
}

Term BodyLowering::addressOf(const Expr &Operand) {
  // Neither of these accesses what it names.
  const Expr *Bare = Operand.IgnoreParens();
  if (const auto *Unary = dyn_cast<UnaryOperator>(Bare);
      Unary && Unary->getOpcode() == UO_Deref)
    return value(Unary->getSubExpr());
  if (const auto *Access = dyn_cast<ArraySubscriptExpr>(Bare);
      Access && Access->getBase()->getType()->isPointerType())
    return address(subscript(*Access, /*Accessed=*/false));

  const auto *Name = dyn_cast<DeclRefExpr>(Bare);
  if (Name && isa<FunctionDecl>(Name->getDecl()))
    return named(*Name->getDecl()).Address;
  if (Name && isa<FieldDecl, IndirectFieldDecl>(Name->getDecl()))
    return unknownPlace(AST.VoidTy, "pointers to data members").Address;
  return address(Bare);
}

Term BodyLowering::unary(const UnaryOperator &Operator) {
  const Expr *Operand = Operator.getSubExpr();
  const Type *Ty = type(Operator.getType());
  if (Operator.getOpcode() == UO_AddrOf)
    return addressOf(*Operand);
  if (Operator.isIncrementDecrementOp()) {
    Term Before = nullptr;
    increment(Operator, Before);
    return Before;
  }
  if (Operator.getOpcode() == UO_LNot)
    return Terms.negation(truth(Operand));
  if (!Operator.isArithmeticOp()) {
    discard(Operand);
    return nullptr;
  }
  Term Value = value(Operand);
  if (Operator.getOpcode() == UO_Plus)
    return Value;
  if (Ty->Kind == TypeKind::Float)
    return Terms.floatOp(Op::FloatNeg, Value);
  if (Operator.getOpcode() == UO_Minus)
    return fit(Terms.minus(Value), Ty);
  return Terms.sub(Terms.integer(Ty->Signed ? Integer(-1) : *Ty->range().High),
                   Value);
}

Term BodyLowering::logical(const BinaryOperator &Operator) {
  bool And = Operator.getOpcode() == BO_LAnd;
  Term Left = truth(Operator.getLHS());
  Term Result = Terms.variable(And ? "both" : "either", Sort::Bool);
  branch(
      And ? Left : Terms.negation(Left),
      [&] { Code.emit(stmt::Assign{Result, truth(Operator.getRHS())}); },
      [&] { Code.emit(stmt::Assign{Result, Terms.boolean(!And)}); });
  return Result;
}

/// Such pointers are ordered to tell objects apart, as when taking two locks.
static bool pointsAtWholeObject(const Expr &Pointer) {
  const Expr *Bare = Pointer.IgnoreParenImpCasts();
  const auto *Unary = dyn_cast<UnaryOperator>(Bare);
  return isa<CXXThisExpr>(Bare) ||
         (Unary && Unary->getOpcode() == UO_AddrOf &&
          isa<DeclRefExpr, MemberExpr>(Unary->getSubExpr()->IgnoreParens()));
}

/// States what the model takes for granted when an operator has two pointers.
void BodyLowering::relatePointers(const BinaryOperator &Operator, Term Left,
                                  Term Right) {
  if (Left->Result != Sort::Address || Right->Result != Sort::Address ||
      Left == Terms.null() || Right == Terms.null() || comparesLayout(Operator))
    return;
  const Expr &LHS = *Operator.getLHS(), &RHS = *Operator.getRHS();
  if (Operator.isEqualityOp()) {
    if (LHS.getType()->isVoidPointerType())
      Code.emit(stmt::Disclose{
          "two 'void *' that are compared do not point to an object and to "
          "one of its own members or bases"});
    return;
  }
  if (pointsAtWholeObject(LHS) || pointsAtWholeObject(RHS))
    return;
  Term Comparable = areComparable(Left, Right, Host.Unit);
  if (InClause)
    return Code.require(Hazard::Bounds, Comparable,
                        "the pointers may not point into one array");
  Code.assume(Comparable);
  Code.emit(stmt::Disclose{
      "pointers that are ordered or subtracted point into one array"});
}

Term BodyLowering::binary(const BinaryOperator &Operator) {
  if (Operator.isLogicalOp())
    return logical(Operator);
  const Expr *LHS = Operator.getLHS(), *RHS = Operator.getRHS();
  if (isObject(LHS->getType()) || isObject(RHS->getType()) ||
      Operator.isPtrMemOp()) {
    discard(LHS);
    discard(RHS);
    return nullptr;
  }
  Term Left = value(LHS);
  Term Right = value(RHS);
  relatePointers(Operator, Left, Right);
  Term Placed =
      Operator.isEqualityOp() ? Left : beside(Left, Right, LHS->getType());
  if (!Operator.isComparisonOp())
    return floatResult(Operator, arithmetic(Operator.getOpcode(), Placed, Right,
                                            Operator.getType()));
  Term Result = floatComparison(Operator, Left, Right,
                                compare(Operator.getOpcode(), Placed, Right));
  if (comparesLayout(Operator))
    return Terms.ite(Terms.both(isNonZero(Left), isNonZero(Right)),
                     approximate(Host.Unit.boolType(), "the layout of objects"),
                     Result);
  if (!Operator.isRelationalOp() ||
      !(pointsAtWholeObject(*LHS) || pointsAtWholeObject(*RHS)))
    return Result;
  return Terms.ite(
      Terms.equal(Left, Right), Result,
      approximate(Host.Unit.boolType(), "the order of objects in memory"));
}

Place BodyLowering::assignment(const BinaryOperator &Operator) {
  QualType Ty = Operator.getLHS()->getType();
  if (isObject(Ty) || isObject(Operator.getRHS()->getType())) {
    discard(Operator.getRHS());
    Place Object = place(Operator.getLHS());
    if (Object.Ty->isScalar())
      write(Object, approximate(Object.Ty, describe(*Operator.getRHS())));
    else
      unmodelled(describe(Operator),
                 {{address(Object), type(AST.getPointerType(Ty))}});
    return Object;
  }
  Term Value = value(Operator.getRHS());
  Place Object = place(Operator.getLHS());
  if (const auto *Compound = dyn_cast<CompoundAssignOperator>(&Operator)) {
    QualType Wide = Compound->getComputationResultType();
    Term Left =
        convert(read(Object, Ty), Ty, Compound->getComputationLHSType());
    Value = arithmetic(
        BinaryOperator::getOpForCompoundAssignment(Operator.getOpcode()), Left,
        Value, Wide);
    Value = convert(floatResult(Operator, Value), Wide, Ty);
  }
  write(Object, narrow(Value, type(Ty), Object.Ty));
  return Object;
}

Place BodyLowering::increment(const UnaryOperator &Operator, Term &Before) {
  QualType Ty = Operator.getSubExpr()->getType();
  Place Object = place(Operator.getSubExpr());
  if (!Object.Ty->isScalar())
    return Object;
  Before = read(Object, Ty);
  QualType Wide = Ty.getAtomicUnqualifiedType();
  if (AST.isPromotableIntegerType(Wide))
    Wide = AST.getPromotedIntegerType(Wide);
  Term One = Terms.integer(1);
  if (Wide->isRealFloatingType())
    One = Terms.floating(1, Object.Ty->sort());
  Term After = arithmetic(Operator.isIncrementOp() ? BO_Add : BO_Sub,
                          convert(Before, Ty, Wide), One, Wide);
  After = floatResult(Operator, After);
  write(Object, narrow(convert(After, Wide, Ty), type(Ty), Object.Ty));
  return Object;
}

Term BodyLowering::typeidOperand(const Expr *Operand) {
  Term Result = nullptr;
  auto Inner = [&](const Expr *Part) { return Result = typeidOperand(Part); };
  if (forward(*Operand, Inner))
    return Result;
  if (const auto *Choice = dyn_cast<AbstractConditionalOperator>(Operand))
    return select(*Choice, Sort::Address, Inner);
  return addressOf(*Operand);
}

void BodyLowering::evaluateTypeid(const CXXTypeidExpr &Identity) {
  if (!Identity.isPotentiallyEvaluated())
    return;
  if (!Identity.hasNullCheck())
    return discard(Identity.getExprOperand());
  Term Object = typeidOperand(Identity.getExprOperand());
  Code.branch(Terms.equal(Object, Terms.null()),
              [&] { Code.emit(stmt::Throw{Host.exception("bad_typeid")}); });
}

static bool holdsPointer(const Type &Ty) {
  if (!Ty.Record)
    return Ty.Kind == TypeKind::Pointer || Ty.Kind == TypeKind::Owner ||
           (Ty.Kind == TypeKind::Array && holdsPointer(*Ty.Element));
  return llvm::any_of(
             Ty.Record->Bases,
             [](const Class *Base) { return holdsPointer(*Base->Ty); }) ||
         llvm::any_of(Ty.Record->Fields, [](const Field *Member) {
           return holdsPointer(*Member->Ty);
         });
}

void BodyLowering::throwExpression(const CXXThrowExpr &Throw) {
  const Expr *Operand = Throw.getSubExpr();
  if (!Operand)
    return Code.emit(stmt::Throw{});
  const Type *Ty = type(Operand->getType());
  Term Object = Code.allocate(Ty);
  if (!Ty->isScalar()) {
    initialize(Object, Operand);
    if (const CXXRecordDecl *Record = Operand->getType()->getAsCXXRecordDecl();
        Record && Host.isUserCode(*Record) &&
        (Ty->Record->CopiesByHand || hasWrittenDestructor(Operand->getType())))
      Code.emit(stmt::Disclose{"copying or destroying an exception that has "
                               "been thrown changes nothing else"});
    // It outlives the routine, and any handler may get it.
    if (holdsPointer(*Ty))
      Code.emit(stmt::Publish{{Object, Ty}});
    if (Host.containsAnnotated(Operand->getType()))
      Code.emit(stmt::Publish{{Object, Host.Unit.pointerTo(Ty, true)}});
  } else if (Term Value = value(Operand); Ty->isAddress()) {
    Code.emit(stmt::Publish{{Value, Ty}});
  } else {
    Code.write(Ty, Object, Value);
  }
  Code.emit(stmt::Throw{exceptionType(Host, Operand->getType()),
                        Ty->isAddress() ? nullptr : Object});
}

} // namespace invar::lowering
