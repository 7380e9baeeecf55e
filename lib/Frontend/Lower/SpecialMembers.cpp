// What constructors, assignments and destructors do to bases and members.

#include "Body.h"

namespace invar::lowering {

static void collectBases(const CXXRecordDecl &Record,
                         SmallVectorImpl<const CXXRecordDecl *> &Subobjects) {
  for (const CXXBaseSpecifier &Base : Record.bases())
    if (const CXXRecordDecl *Parent = Base.getType()->getAsCXXRecordDecl();
        Parent && !Base.isVirtual()) {
      Subobjects.push_back(Parent);
      collectBases(*Parent, Subobjects);
    }
}

bool repeatsBase(const CXXRecordDecl &Record) {
  SmallVector<const CXXRecordDecl *> Subobjects;
  collectBases(Record, Subobjects);
  for (const CXXBaseSpecifier &Base : Record.vbases()) {
    Subobjects.push_back(Base.getType()->getAsCXXRecordDecl());
    collectBases(*Subobjects.back(), Subobjects);
  }
  llvm::DenseSet<const Decl *> Seen;
  return llvm::any_of(Subobjects, [&](const CXXRecordDecl *Base) {
    return !Base->field_empty() &&
           !Seen.insert(Base->getCanonicalDecl()).second;
  });
}

/// The bases that a complete object constructs, in order.
static SmallVector<QualType> constructedBases(const CXXRecordDecl &Record) {
  SmallVector<QualType> Bases;
  for (const CXXBaseSpecifier &Base : Record.vbases())
    Bases.push_back(Base.getType());
  for (const CXXBaseSpecifier &Base : Record.bases())
    if (!Base.isVirtual())
      Bases.push_back(Base.getType());
  return Bases;
}

void BodyLowering::baseConstructed(QualType Base) {
  // Its constructor is lowered as for a complete object.
  for (const CXXBaseSpecifier &Shared : Base->getAsCXXRecordDecl()->vbases())
    Code.emit(stmt::Havoc{Code.object(This, type(Shared.getType())),
                          "invar has no model of virtual bases' construction"});
  if (repeatsBase(*cast<CXXMethodDecl>(Declared)->getParent()))
    unmodelled("a class that has the same base twice");
  destroyLater({This, Base, nullptr, /*OwnObject=*/true, /*OnlyOnThrow=*/true});
}

void BodyLowering::inheritedConstructor(
    const CXXInheritedCtorInitExpr &Inherited) {
  CallSite Site{Inherited.getConstructor(),
                {This, Inherited.getType(), Category::LValue}};
  Site.OnOwnObject = true;
  for (auto [Source, Lowered] :
       llvm::zip(Declared->parameters(), Subject.Parameters)) {
    QualType Ty = Source->getType();
    Actual Passed{Lowered.Variable, Ty.getNonReferenceType()};
    Passed.ByValue = isObject(Ty);
    if (Passed.ByValue || Ty->isRValueReferenceType())
      Passed.How = Category::RValue;
    else if (Ty->isReferenceType())
      Passed.How = Passed.Ty.isConstQualified() ? Category::ConstLValue
                                                : Category::LValue;
    Site.Arguments.push_back(Passed);
  }
  emitCall(Site);
}

void BodyLowering::memberInitializers(const CXXConstructorDecl &Constructor) {
  for (const CXXCtorInitializer *Initializer : Constructor.inits()) {
    const Expr *Value = Initializer->getInit();
    Locate At(*this, Initializer->isWritten() ? Initializer->getSourceRange()
                                              : SourceRange());
    if (!Initializer->isAnyMemberInitializer()) {
      const Expr *Bare = Value->IgnoreImplicit();
      fullExpression([&] {
        if (const auto *Construct = dyn_cast<CXXConstructExpr>(Bare))
          construct(This, *Construct, /*OwnObject=*/true);
        else if (const auto *Inherited =
                     dyn_cast<CXXInheritedCtorInitExpr>(Bare))
          inheritedConstructor(*Inherited);
        else
          initialize(This, Value);
      });
      // In a subclass's object, it is the subclass that builds a virtual base.
      if (Initializer->isBaseInitializer() && Initializer->isBaseVirtual() &&
          !Constructor.getParent()->isEffectivelyFinal())
        Code.emit(stmt::Havoc{
            Code.object(This, type(QualType(Initializer->getBaseClass(), 0))),
            "a subclass may construct this virtual base in another way"});
      if (Initializer->isBaseInitializer())
        baseConstructed(QualType(Initializer->getBaseClass(), 0));
      else // The object is complete, so its destructor may rely on it.
        destroyLater({This, Value->getType(), nullptr, /*OwnObject=*/false,
                      /*OnlyOnThrow=*/true});
      continue;
    }

    Place Object{This, Subject.Owner->Ty};
    const FieldDecl &Member = *Initializer->getAnyMember();
    if (const IndirectFieldDecl *Indirect = Initializer->getIndirectMember())
      for (const NamedDecl *Step : Indirect->chain().drop_back())
        Object = member(Object, *cast<FieldDecl>(Step));
    Object = storage(Object, Member);
    fullExpression([&] { initialize(Object, Member.getType(), Value); });
    if (!Member.getParent()->isUnion())
      destroyLater({Object.Address, Member.getType(), nullptr, false, true});
  }
}

void BodyLowering::destroyMembersLater(const CXXRecordDecl &Record) {
  if (Record.isUnion())
    return;
  for (QualType Base : constructedBases(Record))
    destroyLater({This, Base, nullptr, /*OwnObject=*/true});
  for (const FieldDecl *Member : Record.fields())
    if (const Field *Lowered = Host.field(*Member);
        Lowered && !Member->isAnonymousStructOrUnion())
      destroyLater({Terms.member(This, *Lowered), Member->getType()});
}

void BodyLowering::memberwise(const CXXMethodDecl &Method) {
  const CXXRecordDecl &Record = *Method.getParent();
  if (isa<CXXDestructorDecl>(Method)) {
    Code.emit(stmt::Milestone{});
    return destroyMembersLater(Record);
  }
  bool Constructs = isa<CXXConstructorDecl>(Method);
  Term Source = Subject.Parameters.empty()
                    ? nullptr
                    : Subject.Parameters.front().Variable;
  if (Record.isUnion() && Source) {
    Code.emit(stmt::Copy{Code.object(This, Subject.Owner->Ty), Source});
  } else {
    for (QualType Base : constructedBases(Record)) {
      memberwisePart(This, Source, Base, Method, /*IsBase=*/true);
      if (Constructs)
        baseConstructed(Base);
    }
    for (const FieldDecl *Member : Record.fields())
      memberwiseField(*Member, Method);
  }
  if (Constructs)
    Code.emit(stmt::Milestone{});
  else if (Subject.Result.Value)
    Code.emit(stmt::Assign{Subject.Result.Value, This});
}

void BodyLowering::memberwiseField(const FieldDecl &Member,
                                   const CXXMethodDecl &Method) {
  const Field *Lowered = Host.field(Member);
  if (!Lowered)
    return;
  Locate At(*this, Member.getLocation());
  QualType Ty = Member.getType();
  Term Address = Terms.member(This, *Lowered);
  if (!Subject.Parameters.empty()) {
    Term Source = Terms.member(Subject.Parameters.front().Variable, *Lowered);
    if (Lowered->Ty->isScalar())
      return Code.write(Lowered->Ty, Address, Code.read(Lowered->Ty, Source));
    memberwisePart(Address, Source, Ty, Method, /*IsBase=*/false);
  } else if (Member.hasInClassInitializer()) {
    const Expr *Value = Member.getInClassInitializer();
    if (Inquiry Quiet(Host.Actions); !Value)
      if (ExprResult Built = Host.Actions.BuildCXXDefaultInitExpr(
              Method.getLocation(), const_cast<FieldDecl *>(&Member));
          Built.isUsable())
        Value = Built.get();
    if (!Value)
      return unmodelled("the initializer of '" + shortName(Member) + "'");
    findSlots(Value);
    fullExpression([&] { initialize({Address, Lowered->Ty}, Ty, Value); });
  } else if (!Member.getParent()->isUnion()) {
    memberwisePart(Address, nullptr, Ty, Method, /*IsBase=*/false);
  }
  if (isa<CXXConstructorDecl>(Method) && !Member.getParent()->isUnion())
    destroyLater({Address, Ty, nullptr, false, /*OnlyOnThrow=*/true});
}

/// The special member of Part that one of the enclosing class calls.
static const CXXMethodDecl *counterpart(Sema &Actions, CXXRecordDecl *Part,
                                        Special Transfer, bool Assigns,
                                        bool Constant) {
  Inquiry Quiet(Actions);
  if (Transfer == Special::None)
    return Actions.LookupDefaultConstructor(Part);
  unsigned Qualified = Constant ? Qualifiers::Const : 0;
  bool Moves = Transfer == Special::Move;
  if (Assigns)
    return Moves ? Actions.LookupMovingAssignment(Part, Qualified, false, 0)
                 : Actions.LookupCopyingAssignment(Part, Qualified, false, 0);
  return Moves ? Actions.LookupMovingConstructor(Part, Qualified)
               : Actions.LookupCopyingConstructor(Part, Qualified);
}

void BodyLowering::memberwisePart(Term Address, Term Source, QualType Ty,
                                  const CXXMethodDecl &Method, bool IsBase) {
  QualType Element = AST.getBaseElementType(Ty);
  CXXRecordDecl *Record = Element->getAsCXXRecordDecl();
  bool Constant =
      Source && (Element.isConstQualified() || Method.getParamDecl(0)
                                                   ->getType()
                                                   .getNonReferenceType()
                                                   .isConstQualified());
  const CXXMethodDecl *Callee =
      Record ? counterpart(Host.Actions, Record, Subject.Transfer,
                           Subject.Assignment, Constant)
             : nullptr;
  if (!Record || (Ty->isArrayType() && Callee && Callee->isTrivial() &&
                  !Host.containsAnnotated(Ty))) {
    if (Source)
      Code.emit(stmt::Copy{Code.object(Address, type(Ty)), Source});
    return;
  }
  if (!Callee)
    return unmodelled("this use of '" + Host.Source.spell(Ty) + "'");
  if (const ArrayType *Array = AST.getAsArrayType(Ty))
    return repeat(Terms.integer(type(Ty)->Length.value_or(0)), [&](Term Index) {
      memberwisePart(Terms.element(Address, Index),
                     Source ? Terms.element(Source, Index) : nullptr,
                     Array->getElementType(), Method, false);
    });

  fullExpression([&] {
    CallSite Site{Callee, {Address, Ty, Category::LValue}};
    Site.OnOwnObject = IsBase;
    if (Subject.Assignment)
      Site.ResultTy = Callee->getReturnType();
    if (Subject.Assignment && isObject(Site.ResultTy))
      Site.Destination = Code.allocate(type(Site.ResultTy));
    if (Source)
      Site.Arguments.push_back(passOn(Source, Ty, *Callee, Constant));
    defaultArguments(Site);
    emitCall(Site);
  });
}

Actual BodyLowering::passOn(Term Source, QualType Ty,
                            const CXXMethodDecl &Callee, bool Constant) {
  auto ByReference = [&](const CXXMethodDecl &Taker) {
    QualType Parameter = Taker.getNonObjectParameter(0)->getType();
    return Actual{Source, Ty,
                  Parameter.getNonReferenceType().isConstQualified()
                      ? Category::ConstLValue
                  : Parameter->isRValueReferenceType() ? Category::RValue
                                                       : Category::LValue};
  };
  if (Callee.getNonObjectParameter(0)->getType()->isReferenceType())
    return ByReference(Callee);

  // An assignment that takes its source by value, as for copy and swap.
  const CXXMethodDecl *Constructor =
      counterpart(Host.Actions, Ty->getAsCXXRecordDecl(), Subject.Transfer,
                  false, Constant);
  Term Copy = temporary(Ty, [&](Term Address) {
    if (!Constructor)
      return unmodelled("copying '" + Host.Source.spell(Ty) + "'");
    CallSite Site{Constructor,
                  {Address, Ty, Category::LValue},
                  {ByReference(*Constructor)}};
    defaultArguments(Site);
    emitCall(Site);
  });
  return {Copy, Ty, Category::RValue, /*ByValue=*/true};
}

} // namespace invar::lowering
