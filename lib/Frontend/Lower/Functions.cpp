// The declarations of functions.

#include "Body.h"
#include "Descriptions.h"
#include "LibraryCode.h"

#include "clang/AST/ASTLambda.h"
#include "clang/AST/Attr.h"

namespace invar::lowering {

unsigned skippedParameters(const FunctionDecl &Declared) {
  return Declared.hasCXXExplicitFunctionObjectParameter() &&
         Declared.getParamDecl(0)->getType()->isReferenceType();
}

bool hasTarget(const FunctionDecl &Declared) {
  const auto *Method = dyn_cast<CXXMethodDecl>(&Declared);
  return Method && (Method->isImplicitObjectMemberFunction() ||
                    skippedParameters(Declared));
}

bool isMemberwise(const FunctionDecl &Declared) {
  return isa<CXXMethodDecl>(Declared) &&
         (isa<CXXConstructorDecl, CXXDestructorDecl>(Declared) ||
          Declared.getOverloadedOperator() == OO_Equal) &&
         Declared.getMostRecentDecl()->isDefaulted();
}

const FunctionDecl *UnitLowering::definitionOf(const FunctionDecl &Declared) {
  const FunctionDecl *Definition = Written.definitionOf(Declared);
  return Definition && Definition->getBody() && !Definition->isInvalidDecl()
             ? Definition
             : nullptr;
}

void UnitLowering::takeAddress(const FunctionDecl &Declared,
                               SourceLocation Where) {
  Function &Subject = function(Declared);
  if (!Subject.AddressTaken)
    Subject.AddressTaken = Source.locate(Where);
  if (!Subject.This)
    const_cast<Field &>(global(Declared)).Code = &Subject;
}

Function &UnitLowering::function(const FunctionDecl &Declared) {
  const Decl *Key = Declared.getCanonicalDecl();
  if (Function *Known = Functions.lookup(Key))
    return *Known;
  Function &Subject = Unit.addFunction();
  Functions[Key] = &Subject;
  Subject.Library = !isUserCode(Declared);

  const FunctionDecl *Definition = nullptr;
  if (isMemberwise(Declared))
    Definition = Declared.getMostRecentDecl();
  else if (!isStandard(Declared))
    Definition = definitionOf(Declared);
  const FunctionDecl &Best = Definition ? *Definition : Declared;
  describe(Best, Subject);
  addParameters(Best, Subject);
  if (Definition && !Subject.Virtual && Subject.Kind == FunctionKind::Method &&
      !(Subject.Library && Described->covers(Declared)))
    Subject.GetterOf = getterOf(Best);
  PendingFunctions.emplace_back(&Best, &Subject);
  return Subject;
}

const Function &UnitLowering::opaqueFunction(const FunctionDecl &Declared,
                                             const CXXRecordDecl *Owner) {
  const std::pair<const Decl *, const Decl *> Key(Declared.getCanonicalDecl(),
                                                  Owner);
  if (const Function *Known = OpaqueFunctions.lookup(Key))
    return *Known;
  Function &Subject = *(OpaqueFunctions[Key] = &Unit.addFunction());
  Subject.Library = true;
  describe(Declared, Subject);
  addParameters(Declared, Subject);
  if (Owner) {
    std::erase(const_cast<Class *>(Subject.Owner)->Members, &Subject);
    classOf(*Owner).Members.push_back(&Subject);
    Subject.Owner = &classOf(*Owner);
    Subject.Name = Subject.Owner->Name + "::" + Subject.ShortName;
  }
  return Subject;
}

static FunctionKind kindOf(const FunctionDecl &Declared) {
  if (isa<CXXConstructorDecl>(Declared))
    return FunctionKind::Constructor;
  if (isa<CXXDestructorDecl>(Declared))
    return FunctionKind::Destructor;
  if (!isa<CXXMethodDecl>(Declared))
    return FunctionKind::Free;
  if (!hasTarget(Declared))
    return FunctionKind::Static;
  return isLambdaCallOperator(&Declared) ? FunctionKind::Lambda
                                         : FunctionKind::Method;
}

static Special transferOf(const CXXMethodDecl &Method) {
  const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Method);
  if (Constructor ? Constructor->isCopyConstructor()
                  : Method.isCopyAssignmentOperator())
    return Special::Copy;
  if (Constructor ? Constructor->isMoveConstructor()
                  : Method.isMoveAssignmentOperator())
    return Special::Move;
  return Special::None;
}

static bool neverThrows(const FunctionDecl &Declared, Sema &Actions) {
  const auto *Prototype = Declared.getType()->getAs<FunctionProtoType>();
  if (Prototype &&
      isUnresolvedExceptionSpec(Prototype->getExceptionSpecType())) {
    Inquiry Quiet(Actions);
    Prototype = Actions.ResolveExceptionSpec(Declared.getLocation(), Prototype);
  }
  return Declared.hasAttr<NoThrowAttr>() ||
         (Prototype &&
          !isUnresolvedExceptionSpec(Prototype->getExceptionSpecType()) &&
          Prototype->isNothrow());
}

void UnitLowering::describe(const FunctionDecl &Declared, Function &Subject) {
  Subject.Name = qualifiedName(Declared);
  Subject.ShortName = shortName(Declared);
  Subject.Signature = Source.signature(Declared);
  Subject.Where = Source.locate(Declared.getLocation());
  Subject.End =
      Declared.doesThisDeclarationHaveABody() && !Declared.isDefaulted()
          ? Source.locate(Declared.getEndLoc())
          : Subject.Where;
  Subject.Kind = kindOf(Declared);
  Subject.Assignment = Declared.getOverloadedOperator() == OO_Equal;
  Subject.Defaulted = Declared.isDefaulted();
  Subject.NoExcept = neverThrows(Declared, Actions);
  Subject.NoReturn = Declared.isNoReturn();
  Subject.LooseAliasing = Options.LooseAliasing;
  if (Declared.hasAttr<ConstructorAttr>() || Declared.hasAttr<DestructorAttr>())
    Subject.AddressTaken = Subject.Where;

  const auto *Method = dyn_cast<CXXMethodDecl>(&Declared);
  if (!Method) {
    Subject.FileLocal =
        Declared.isInAnonymousNamespace() ||
        Declared.getCanonicalDecl()->getStorageClass() == SC_Static;
    return;
  }
  const CXXRecordDecl &Record = *Method->getParent();
  Class &Owner = classOf(Record);
  Owner.Members.push_back(&Subject);
  Subject.Owner = &Owner;
  Subject.Transfer = transferOf(*Method);
  Subject.Virtual = Method->isVirtual();
  Subject.Sealed = isSealed(*Method);
  Subject.Abstract = Method->getCanonicalDecl()->isPureVirtual();
  Subject.Const = hasTarget(Declared) &&
                  Method->getFunctionObjectParameterType().isConstQualified();
  if (Method->getAccess() != AS_public)
    Subject.Declared =
        Method->getAccess() == AS_private ? Access::Private : Access::Protected;
  if (Record.isLambda()) {
    Subject.Where = Source.locate(Record.getLocation());
    for (auto [Capture, Member] : llvm::zip(Record.captures(), Record.fields()))
      if (Capture.getCaptureKind() == LCK_This)
        Subject.CapturedThis = field(*Member);
  }

  auto AddOverridden = [&](const Function *Overridden) {
    if (!llvm::is_contained(Subject.Overrides, Overridden))
      Subject.Overrides.push_back(Overridden);
  };
  for (const CXXMethodDecl *Overridden :
       Method->getCanonicalDecl()->overridden_methods()) {
    const Function &Parent = function(*Overridden);
    AddOverridden(&Parent);
    llvm::for_each(Parent.Overrides, AddOverridden);
  }
}

void UnitLowering::addParameters(const FunctionDecl &Declared,
                                 Function &Subject) {
  auto Variable = [&](std::string Name, const Type *Ty) {
    return Unit.Terms.variable(std::move(Name),
                               Ty->isScalar() ? Ty->sort() : Sort::Address);
  };
  if (hasTarget(Declared))
    Subject.This = Unit.Terms.variable("this", Sort::Address);
  for (const ParmVarDecl *Source :
       Declared.parameters().drop_front(skippedParameters(Declared))) {
    Parameter &Added = Subject.Parameters.emplace_back();
    Added.Name = Source->getNameAsString();
    if (Added.Name.empty())
      Added.Name = Subject.Transfer != Special::None
                       ? "other"
                       : "argument" + std::to_string(Subject.Parameters.size());
    Added.Ty = type(Source->getType());
    Added.Variable = Variable(Added.Name, Added.Ty);
    if (Source->getType()->isReferenceType())
      Added.How = Source->getType()->isRValueReferenceType()
                      ? Passing::RvalueReference
                      : Passing::Reference;
  }
  QualType Result = Declared.getReturnType();
  Subject.Result.Ty =
      Result->isUndeducedType() ? Unit.voidType() : type(Result);
  Subject.ReturnsReference = Result->isReferenceType();
  if (Subject.Result.Ty->Kind != TypeKind::Void)
    Subject.Result.Value = Variable("result", Subject.Result.Ty);
}

const Field *UnitLowering::getterOf(const FunctionDecl &Definition) {
  const Expr *Value = soleReturnValue(Definition);
  QualType Result = Definition.getReturnType();
  if (!Value || Definition.getNumParams() ||
      (Result->isReferenceType() &&
       !Result->getPointeeType().isConstQualified()))
    return nullptr;
  Value = Value->IgnoreParenImpCasts();
  if (const auto *Copy = dyn_cast<CXXConstructExpr>(Value);
      Copy && Copy->getConstructor()->isCopyConstructor())
    Value = Copy->getArg(0)->IgnoreParenImpCasts();
  const auto *Access = dyn_cast<MemberExpr>(Value);
  if (!Access || !isOwnObject(*Access->getBase()))
    return nullptr;
  const auto *Member = dyn_cast<FieldDecl>(Access->getMemberDecl());
  if (!Member ||
      !AST.hasSameUnqualifiedType(Member->getType().getNonReferenceType(),
                                  Result.getNonReferenceType()))
    return nullptr;
  return field(*Member);
}

static bool isArithmetic(const FunctionDecl &Declared) {
  return !hasTarget(Declared) && Declared.getReturnType()->isArithmeticType() &&
         llvm::all_of(Declared.parameters(), [](const ParmVarDecl *Parameter) {
           return Parameter->getType()->isArithmeticType();
         });
}

bool UnitLowering::followsLibraryBody(const FunctionDecl &Declared) {
  if (Described->covers(Declared) ||
      Described->behaviourOf(Declared).second != models::Behaviour::Unknown)
    return false;
  if (isMemberwise(Declared))
    return isTransparent(*cast<CXXMethodDecl>(Declared).getParent());
  return !isStandard(Declared) &&
         (isArithmetic(Declared) || Libraries->isSimple(Declared)) &&
         !Libraries->hasStaticState(Declared);
}

void UnitLowering::lowerPendingFunctions() {
  while (!PendingFunctions.empty()) {
    auto [Declared, Subject] = PendingFunctions.front();
    PendingFunctions.pop_front();
    lowerFunction(*Declared, *Subject);
  }
}

/// The body of a weak function need not be the one that runs.
static void allowReplacement(Function &Subject, Program &Unit) {
  stmt::Call Other{.How = stmt::Dispatch::Indirect,
                   .Spelling = Subject.ShortName};
  if (Subject.This)
    Other.Arguments.push_back(
        {Subject.This, Unit.pointerTo(Subject.Owner->Ty, !Subject.Const)});
  for (const Parameter &Each : Subject.Parameters)
    Other.Arguments.push_back({Each.Variable, Each.Ty});
  if (Subject.Result.Value)
    Other.Result = Subject.Result;
  Builder Code(Unit);
  Code.Where = Subject.Where;
  Statements Written = std::move(Subject.Body).value_or(Statements());
  Subject.Body = Code.collect([&] {
    Term Replaced = Code.choose(Unit.boolType(),
                                "another file may replace a weak function");
    Code.emit(stmt::If{
        Replaced, {{std::move(Other), Subject.Where}}, std::move(Written)});
  });
}

void UnitLowering::lowerFunction(const FunctionDecl &Declared,
                                 Function &Subject) {
  if (!isStandard(Declared))
    lowerContract(Declared, Subject);
  bool Visible = isMemberwise(Declared) ||
                 (Declared.doesThisDeclarationHaveABody() &&
                  !isStandard(Declared) && definitionOf(Declared));
  if (!Visible || (Subject.Library && !followsLibraryBody(Declared)))
    return;
  Subject.Body = BodyLowering(*this, Subject, &Declared).body();
  if (Declared.hasAttr<WeakAttr>())
    allowReplacement(Subject, Unit);
  bool Unbounded = false, Cut = false;
  forEachStatement(*Subject.Body, [&](const Statement &Next) {
    const auto *Gap = Next.as<stmt::Unmodelled>();
    Unbounded |= Gap && !Gap->Confined;
    Cut |= Gap && Gap->What == TooDeep;
  });
  // Its arguments bound what a library function does; a gap in its body might
  // not. They do not bound what it does with the program's own code.
  if (Subject.Library && Unbounded &&
      (inStandardNamespace(Declared) ||
       Libraries->useOfProgram(Declared).empty()))
    Subject.Body.reset();
  // What was cut off may be all that gives it obligations.
  if (!Subject.Library && Cut)
    Unit.Omissions.push_back(
        {Subject.Name, Subject.Where,
         "it nests too deeply; --nesting-depth raises the limit"});
}

} // namespace invar::lowering
