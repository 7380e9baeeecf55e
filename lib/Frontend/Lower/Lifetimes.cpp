// 'new', 'delete' and destruction.

#include "Body.h"
#include "ClassTraits.h"

#include "invar/IR/ThrowCauses.h"

namespace invar::lowering {

Term BodyLowering::newExpression(const CXXNewExpr &New) {
  const FunctionDecl *Allocator = New.getOperatorNew();
  Term Count = nullptr;
  if (std::optional<const Expr *> Size = New.getArraySize())
    Count = value(*Size);
  Term Storage = nullptr;
  if (Allocator->isReservedGlobalPlacementOperator()) {
    const Expr &Where = beforeVoidCasts(*New.getPlacementArg(0));
    Storage = reinterpret(value(&Where), Where.getType(), New.getType());
    // Virtual calls take a variable or a member to keep its class.
    if (const CXXRecordDecl *Was = Where.getType()->getPointeeCXXRecordDecl();
        Was && Was->hasDefinition() && Was->isPolymorphic() &&
        !declaresSameEntity(Was, New.getAllocatedType()->getAsCXXRecordDecl()))
      unmodelled("changing the class of a polymorphic object");
  } else if (Host.isUserCode(*Allocator) ||
             !Allocator->isReplaceableGlobalAllocationFunction()) {
    // Whatever it hands out is taken to be no other live object's.
    CallSite Site{Allocator};
    Site.ResultTy = AST.VoidPtrTy;
    auto Parameter = [&] {
      const std::size_t Index = Site.Arguments.size();
      return Index < Allocator->getNumParams()
                 ? Allocator->getParamDecl(Index)->getType()
                 : QualType();
    };
    while (Site.Arguments.size() < New.getNumImplicitArgs())
      Site.Arguments.push_back(
          {isObject(Parameter())
               ? Code.allocate(type(Parameter()))
               : approximate(type(Parameter()), "sizes in 'new'"),
           Parameter()});
    for (const Expr *Written : New.placement_arguments())
      Site.Arguments.push_back(actual(Written, Parameter()));
    emitCall(Site);
  } else {
    for (const Expr *Written : New.placement_arguments())
      discard(Written);
    Code.emit(stmt::Disclose{PlainAllocation});
    if (!New.shouldNullCheckAllocation())
      Code.emit(stmt::MayThrow{cause::FailedNew});
  }

  const FunctionDecl *Deallocator = New.getOperatorDelete();
  if (New.hasInitializer() &&
      ((Deallocator && Host.isUserCode(*Deallocator)) ||
       (Count && hasWrittenDestructor(New.getAllocatedType()))))
    Code.emit(stmt::Disclose{PlainUnwinding});

  auto Create = [&] {
    if (Count)
      return newArray(New, Count, Storage);
    const Type *Ty = type(New.getAllocatedType());
    Term Address = Storage ? Storage : Code.allocate(Ty, "", /*Dynamic=*/true);
    if (Storage)
      Code.emit(stmt::Havoc{Code.object(Address, Ty), ""});
    if (New.hasInitializer())
      initialize(Address, New.getInitializer());
    return Address;
  };
  if (Storage || !New.shouldNullCheckAllocation())
    return Create();
  Term Result = Terms.variable("new", Sort::Address);
  branch(
      Code.choose(Host.Unit.boolType()),
      [&] { Code.emit(stmt::Assign{Result, Create()}); },
      [&] { Code.emit(stmt::Assign{Result, Terms.null()}); });
  return Result;
}

Term BodyLowering::newArray(const CXXNewExpr &New, Term Count, Term Storage) {
  QualType Element = New.getAllocatedType();
  Term First = Storage, Array = nullptr;
  if (Storage) {
    Code.emit(stmt::Havoc{{First, Count, type(Element)}, ""});
  } else {
    Array =
        Code.allocate(Host.Unit.arrayOf(type(Element), std::nullopt), "", true);
    First = Terms.element(Array, Terms.integer(0));
  }
  const Expr *Initializer = New.getInitializer();
  if (!Initializer)
    return First;
  Initializer = Initializer->IgnoreImplicit();
  if (const auto *List = dyn_cast<InitListExpr>(Initializer);
      List && Array && !List->isStringLiteralInit()) {
    initializeArray(Array, Element, Count, List->inits(),
                    List->getArrayFiller());
  } else if (isa<ImplicitValueInitExpr>(Initializer)) {
    zeroFill({First, Count, type(Element)});
  } else if (const auto *Construct = dyn_cast<CXXConstructExpr>(Initializer)) {
    if (Construct->requiresZeroInitialization())
      zeroFill({First, Count, type(Element)});
    auto One = [&](Term Object, QualType Ty) {
      CallSite Site{Construct->getConstructor(),
                    {Object, Ty, Category::LValue}};
      arguments({Construct->getArgs(), Construct->getNumArgs()}, Site);
      emitCall(Site);
    };
    if (!Construct->getConstructor()->isTrivial() ||
        Host.containsAnnotated(Element))
      repeat(Count, [&](Term Index) {
        forEachElement(Terms.advance(First, Index), Element, One);
      });
  } else {
    unmodelled("this initializer of an array");
  }
  return First;
}

void BodyLowering::deleteExpression(const CXXDeleteExpr &Delete) {
  Term Pointer = value(Delete.getArgument());
  QualType Ty = Delete.getDestroyedType();
  auto DeleteArray = [&] {
    // The length is not kept; each round destroys any one of the elements.
    if (Ty.isDestructedType()) {
      const Type *Index = Host.Unit.integerType(63, false);
      repeat(Code.choose(Index,
                         "the length of an array from 'new' is not followed"),
             [&](Term Next) { destroy(Terms.advance(Pointer, Next), Ty); });
    }
    Code.emit(stmt::Release{{Pointer, nullptr, type(Ty)}});
  };
  Code.branch(Terms.differ(Pointer, Terms.null()), [&] {
    const FunctionDecl *Deallocator = Delete.getOperatorDelete();
    // Such an operator runs the destructor itself, if at all.
    if (Deallocator && Deallocator->isDestroyingOperatorDelete() &&
        !Ty->getAsCXXRecordDecl()->isPolymorphic())
      return callAllocator(*Deallocator, Pointer);
    if (Delete.isArrayForm())
      DeleteArray();
    else
      destroy(Pointer, Ty, /*Dynamic=*/true);
    if (Deallocator && Host.isUserCode(*Deallocator))
      callAllocator(*Deallocator, Pointer);
    else
      Code.emit(stmt::Disclose{PlainAllocation});
  });
}

void BodyLowering::callAllocator(const FunctionDecl &Operator, Term Freed) {
  CallSite Site{&Operator};
  Site.ResultTy = Operator.getReturnType();
  for (const ParmVarDecl *Parameter : Operator.parameters()) {
    QualType Passed = Parameter->getType();
    Site.Arguments.push_back(
        {Site.Arguments.empty() && Freed ? Freed
         : isObject(Passed)
             ? Code.allocate(type(Passed))
             : approximate(type(Passed), "sizes in 'new' and 'delete'"),
         Passed});
  }
  emitCall(Site);
}

void BodyLowering::runDestructor(Term Address, QualType Ty, bool Dynamic,
                                 bool OwnObject) {
  if (!Ty.isDestructedType())
    return;
  if (const ConstantArrayType *Array = AST.getAsConstantArrayType(Ty)) {
    // The last element is destroyed first.
    Term Count = Terms.integer(Array->getSExtSize());
    return repeat(Count, [&](Term Done) {
      runDestructor(
          Terms.element(Address, Terms.sub(Terms.plus(Count, -1), Done)),
          Array->getElementType(), Dynamic, OwnObject);
    });
  }
  forEachElement(Address, Ty, [&](Term Object, QualType Element) {
    CXXRecordDecl *Record = Element->getAsCXXRecordDecl();
    const CXXDestructorDecl *Destructor = nullptr;
    if (Inquiry Quiet(Host.Actions); Record)
      Destructor = Host.Actions.LookupDestructor(Record);
    if (!Destructor)
      return unmodelled("destroying '" + Host.Source.spell(Element) + "'");
    CallSite Site{Destructor,
                  {Object, Element.getUnqualifiedType(), Category::LValue}};
    Site.Virtual =
        Dynamic && Destructor->isVirtual() && !Record->isEffectivelyFinal();
    Site.OnOwnObject = OwnObject;
    fullExpression([&] { emitCall(Site); });
  });
}

void BodyLowering::destroy(Term Address, QualType Ty, bool Dynamic) {
  runDestructor(Address, Ty, Dynamic, /*OwnObject=*/false);
  if (!Ty->isVoidType())
    Code.emit(stmt::Release{Code.object(Address, type(Ty))});
}

} // namespace invar::lowering
