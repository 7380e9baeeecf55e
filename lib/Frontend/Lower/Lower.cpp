// Finds the user's code in a translation unit.

#include "Lower.h"

#include "Body.h"
#include "ClassTraits.h"
#include "Descriptions.h"
#include "LibraryCode.h"
#include "OpaqueClauses.h"

#include "invar/Library/SharedDeleters.h"

#include "clang/AST/DeclFriend.h"

namespace invar::lowering {

void UnitLowering::run() {
  Described = std::make_shared<Descriptions>(*this);
  Libraries = std::make_shared<LibraryCode>(*this);
  std::vector<const CXXRecordDecl *> Annotated = Written.annotatedClasses();
  for (const CXXRecordDecl *Record : Annotated) {
    WithClauses.insert(Record->getCanonicalDecl());
    Trusted.insert(Record->getCanonicalDecl());
  }
  for (const CXXRecordDecl *Record : Annotated)
    trustBases(*Record);
  for (const NamedDecl *Template : Written.uninstantiated())
    Unit.Omissions.push_back({qualifiedName(*Template),
                              Source.locate(Template->getLocation()),
                              "it is never instantiated"});

  discover(*AST.getTranslationUnitDecl());
  for (const CXXRecordDecl *Record : Annotated)
    discover(*Record);
  lowerPendingFunctions();

  // Lowering instantiates bodies, and those may instantiate annotated classes.
  llvm::DenseSet<const Decl *> Done;
  llvm::DenseMap<const Decl *, unsigned> Added;
  for (bool Progress = true; Progress;) {
    Progress = false;
    for (const CXXRecordDecl *Record : Written.annotatedClasses()) {
      if (!Done.insert(Record->getCanonicalDecl()).second)
        continue;
      Progress = true;
      WithClauses.insert(Record->getCanonicalDecl());
      // Unused members may name further instances without end. The program
      // uses none of these, so past the limit only what is called is lowered.
      if (Trusted.insert(Record->getCanonicalDecl()).second &&
          ++Added[Record->getTemplateInstantiationPattern()] <=
              Options.InstanceLimit)
        discoverMembers(*Record);
      lowerInvariant(*Record);
    }
    lowerPendingFunctions();
    Progress |= discoverOverrides();
  }
  for (const NamedDecl *Template : Written.runaways())
    Unit.Omissions.push_back({qualifiedName(*Template),
                              Source.locate(Template->getLocation()),
                              "it instantiates itself more than " +
                                  std::to_string(Options.InstanceLimit) +
                                  " times; --instance-limit raises the limit"});
  listUninstantiatedMembers();
  listUsesOfHiddenParts(Unit);
  runHiddenDeleters(Unit);
  markMutableClasses(Classes);
  if (Options.ForLinking)
    nameForLinking();
}

void UnitLowering::error(SourceLocation Where, const llvm::Twine &Message) {
  // Each instantiation of a template would repeat it.
  if (!Reported.emplace(Where, Message.str()).second)
    return;
  DiagnosticsEngine &Diagnostics = Actions.getDiagnostics();
  Diagnostics.Report(
      Where, Diagnostics.getCustomDiagID(DiagnosticsEngine::Error, "%0"))
      << Message.str();
}

/// The routines that an annotated class inherits are verified with it, unless
/// they are a library's and cannot break its clauses.
void UnitLowering::trustBases(const CXXRecordDecl &Record) {
  const bool InLibrary = Source.inSystemHeader(Record);
  SmallVector<const CXXRecordDecl *> Bases;
  llvm::DenseSet<const Decl *> Modelled;
  Record.forallBases([&](const CXXRecordDecl *Base) {
    if (!InLibrary && Described->hasCounterpart(*Base)) {
      Modelled.insert(Base);
      Base->forallBases([&](const CXXRecordDecl *Hidden) {
        Modelled.insert(Hidden);
        return true;
      });
    }
    if (!inStandardNamespace(*Base))
      Bases.push_back(Base);
    return true;
  });
  llvm::erase_if(Bases, [&](const Decl *Base) { return Modelled.count(Base); });
  const bool WithLibraries =
      InLibrary || llvm::any_of(Bases, [&](const CXXRecordDecl *Base) {
        return !isUserCode(*Base) && Libraries->isEntangled(*Base, Record);
      });
  for (const CXXRecordDecl *Base : Bases)
    if (WithLibraries || isUserCode(*Base))
      Trusted.insert(Base->getCanonicalDecl());
  for (const FriendDecl *Friend : Record.friends())
    if (const NamedDecl *Named = Friend->getFriendDecl();
        Named && Named->getAsFunction() && !inStandardNamespace(*Named))
      Trusted.insert(Named->getCanonicalDecl());
}

bool UnitLowering::isUserCode(const Decl &Declared) {
  const auto *Callee = dyn_cast<FunctionDecl>(&Declared);
  if (Callee && Callee->getBuiltinID() && !Callee->hasBody())
    return false;
  // A redeclaration does not make a library's entity the user's.
  const Decl *Origin = Declared.getCanonicalDecl();
  if (const auto *Record = dyn_cast<CXXRecordDecl>(&Declared);
      Record && Record->hasDefinition()) {
    const CXXRecordDecl *Pattern = Record->getTemplateInstantiationPattern();
    Origin = Pattern ? Pattern : Record->getDefinition();
  } else if (Callee && Callee->getDefinition()) {
    Origin = Callee->getDefinition();
  }
  if (!Source.inSystemHeader(*Origin) && !Described->covers(Declared))
    return true;
  if (Callee && Callee->getPrimaryTemplate() &&
      Trusted.contains(Callee->getPrimaryTemplate()->getCanonicalDecl()))
    return true;
  for (const Decl *Scope = &Declared; !isa<TranslationUnitDecl>(Scope);
       Scope = cast<Decl>(Scope->getDeclContext()))
    if (Trusted.contains(Scope->getCanonicalDecl()))
      return true;
  return false;
}

bool UnitLowering::isStandard(const Decl &Declared) {
  return (inStandardNamespace(Declared) ||
          Described->hasCounterpart(Declared)) &&
         !isUserCode(Declared);
}

bool UnitLowering::isAnnotated(const CXXRecordDecl &Record) {
  if (WithClauses.contains(Record.getCanonicalDecl()))
    return true;
  return Record.hasDefinition() &&
         llvm::any_of(Record.bases(), [&](const CXXBaseSpecifier &Base) {
           const CXXRecordDecl *Parent = Base.getType()->getAsCXXRecordDecl();
           return Parent && isAnnotated(*Parent);
         });
}

bool UnitLowering::containsAnnotated(QualType Ty) {
  const CXXRecordDecl *Record =
      Ty->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  if (!Record || !Record->hasDefinition())
    return false;
  if (isAnnotated(*Record))
    return true;
  if (auto Known = AnnotatedInside.find(Record); Known != AnnotatedInside.end())
    return Known->second;
  auto Inside = [&](const auto &Part) {
    return containsAnnotated(Part.getType());
  };
  bool Found = llvm::any_of(Record->bases(), Inside) ||
               llvm::any_of(llvm::make_pointee_range(Record->fields()), Inside);
  return AnnotatedInside[Record] = Found;
}

void UnitLowering::discover(const Decl &Declared) {
  if (Declared.isInvalidDecl())
    return;
  if (isa<TranslationUnitDecl, NamespaceDecl, LinkageSpecDecl, ExportDecl>(
          Declared)) {
    // Instantiation appends to the scope as we go.
    SmallVector<const Decl *> Inside(cast<DeclContext>(Declared).decls());
    for (const Decl *Inner : Inside)
      if (!Source.inSystemHeader(*Inner))
        discover(*Inner);
    return;
  }
  auto DiscoverInstances = [&](const auto &Template) {
    if (Template.getDeclContext()->isDependentContext() ||
        !Discovered.insert(Template.getCanonicalDecl()).second)
      return;
    for (const Decl *Instance :
         llvm::to_vector_of<const Decl *>(Template.specializations()))
      discover(*Instance);
  };
  if (const auto *Template = dyn_cast<ClassTemplateDecl>(&Declared))
    return DiscoverInstances(*Template);
  if (const auto *Template = dyn_cast<FunctionTemplateDecl>(&Declared))
    return DiscoverInstances(*Template);
  if (const auto *Template = dyn_cast<VarTemplateDecl>(&Declared))
    return DiscoverInstances(*Template);
  // The instances of a specialization are listed only with the library's own.
  if (const auto *Partial =
          dyn_cast<ClassTemplatePartialSpecializationDecl>(&Declared);
      Partial && Source.inSystemHeader(*Partial->getSpecializedTemplate()))
    for (const CXXRecordDecl *Instance : llvm::to_vector_of<CXXRecordDecl *>(
             Partial->getSpecializedTemplate()->specializations()))
      if (isUserCode(*Instance))
        discover(*Instance);
  if (Declared.isTemplated())
    return;

  if (const auto *Friend = dyn_cast<FriendDecl>(&Declared)) {
    const NamedDecl *Named = Friend->getFriendDecl();
    if (Named && Named->getAsFunction() && isUserCode(*Named))
      discover(*Named);
  } else if (const auto *Record = dyn_cast<CXXRecordDecl>(&Declared)) {
    if (Record->hasDefinition() && !Record->isLambda() &&
        Discovered.insert(Record->getCanonicalDecl()).second)
      discoverMembers(*Record->getDefinition());
  } else if (const auto *Callee = dyn_cast<FunctionDecl>(&Declared)) {
    discoverFunction(*Callee, /*EvenIfUnused=*/false);
  } else if (const auto *Variable = dyn_cast<VarDecl>(&Declared)) {
    discoverGlobal(*Variable);
  }
}

static void widen(Access &Declared, const Decl &Exporter) {
  if (Exporter.getAccess() != AS_private)
    Declared = std::min(Declared, Exporter.getAccess() == AS_public
                                      ? Access::Public
                                      : Access::Protected);
}

/// An alias makes the nested classes that it names as visible as itself.
static void exportNested(UnitLowering &Host, QualType Named,
                         const Decl &Alias) {
  while (Named->isPointerType() || Named->isReferenceType())
    Named = Named->getPointeeType();
  const auto *Record = Named->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  if (!Record)
    return;
  const DeclContext *Outer = Record->getDeclContext();
  const auto *Around = cast<CXXRecordDecl>(Alias.getDeclContext());
  if (Outer->isRecord() &&
      (Outer->Equals(Around) ||
       (Outer->Encloses(Around) && Around->getAccess() == AS_public)))
    widen(Host.classOf(*Record).Declared, Alias);
  if (const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(Record))
    for (const TemplateArgument &Given : Instance->getTemplateArgs().asArray())
      if (Given.getKind() == TemplateArgument::Type)
        exportNested(Host, Given.getAsType(), Alias);
}

/// A using-declaration makes a base's member as visible as itself, and one of
/// its own class even if the base is private.
static void exportInherited(UnitLowering &Host, const NamedDecl &Target,
                            const UsingShadowDecl &Using) {
  if (Using.getAccess() == AS_private || !Host.isUserCode(Target))
    return;
  if (const auto *Template = dyn_cast<FunctionTemplateDecl>(&Target))
    for (const FunctionDecl *Instance :
         llvm::to_vector(Template->specializations()))
      exportInherited(Host, *Instance, Using);
  if (const auto *Member = dyn_cast<FieldDecl>(&Target))
    if (const Field *Lowered = Host.field(*Member))
      widen(const_cast<Field *>(Lowered)->Declared, Using);
  const auto *Method = dyn_cast<CXXMethodDecl>(&Target);
  const auto &Heir = *cast<CXXRecordDecl>(Using.getDeclContext());
  if (!Method || isa<CXXConstructorDecl>(Method) || Method->isDeleted() ||
      Method->isCopyAssignmentOperator() ||
      Method->isMoveAssignmentOperator() ||
      !(Method->hasBody() ||
        (Host.isAnnotated(Heir) &&
         (!Method->isTemplateInstantiation() || Host.definitionOf(*Method)))))
    return;
  Function &Routine = Host.function(*Method);
  widen(Routine.Declared, Using);
  if (Class &Of = Host.classOf(Heir); Using.getAccess() == AS_public)
    Of.Members.push_back(&Routine);
}

void UnitLowering::discoverMembers(const CXXRecordDecl &Record) {
  bool Annotated = isAnnotated(Record);
  if (Annotated) {
    classOf(Record);
    Inquiry Quiet(Actions);
    Actions.ForceDeclarationOfImplicitMembers(
        const_cast<CXXRecordDecl *>(&Record));
  }
  bool Inherited = Trusted.contains(Record.getCanonicalDecl());
  if (Annotated || Inherited)
    for (const CXXBaseSpecifier &Base : Record.bases())
      if (const CXXRecordDecl *Parent = Base.getType()->getAsCXXRecordDecl();
          Parent && isUserCode(*Parent))
        discover(*Parent);

  // Its destructor and assignments are verified for what a move leaves.
  auto IsWantedMove = [&](const CXXMethodDecl &Method) {
    const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Method);
    return Options.WithAllMoves &&
           (Constructor ? Constructor->isMoveConstructor()
                        : Method.isMoveAssignmentOperator()) &&
           containsAnnotated(AST.getCanonicalTagType(&Record));
  };
  for (const Decl *Member : llvm::to_vector_of<const Decl *>(Record.decls())) {
    if (const auto *Method = dyn_cast<CXXMethodDecl>(Member))
      discoverFunction(*Method, Annotated ||
                                    (Inherited && Method->isUserProvided()) ||
                                    IsWantedMove(*Method));
    else if (const auto *Using = dyn_cast<UsingShadowDecl>(Member))
      exportInherited(*this, *Using->getTargetDecl(), *Using);
    else if (const auto *Alias = dyn_cast<TypedefNameDecl>(Member))
      exportNested(*this, Alias->getUnderlyingType(), *Alias);
    else if (!Member->isImplicit())
      discover(*Member);
  }
}

/// A container declares that it can be copied whatever its elements are.
bool UnitLowering::isCopyable(QualType Ty, llvm::DenseSet<const Decl *> &Seen) {
  CXXRecordDecl *Record = Ty->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  if (!Record || !Record->hasDefinition() || !Seen.insert(Record).second)
    return true;
  const CXXConstructorDecl *Copy = [&] {
    Inquiry Quiet(Actions);
    return Actions.LookupCopyingConstructor(Record, Qualifiers::Const);
  }();
  if (!Copy || Copy->isDeleted())
    return false;
  if (Copy->isTrivial())
    return true;
  auto Copyable = [&](const auto &Part) {
    return isCopyable(Part.getType(), Seen);
  };
  if (!isStandard(*Record))
    return !Copy->isDefaulted() ||
           (llvm::all_of(Record->bases(), Copyable) &&
            llvm::all_of(llvm::make_pointee_range(Record->fields()), Copyable));

  const LibraryClass &Library = *classOf(*Record).Library;
  return Library.MemberTypes.contains("element_type") ||
         Library.Name == "std::allocator" ||
         llvm::all_of(Library.TypeArguments, [&](const Type *Argument) {
           QualType Element = sourceType(Argument);
           return Element.isNull() || isCopyable(Element, Seen);
         });
}

void UnitLowering::discoverFunction(const FunctionDecl &Declared,
                                    bool EvenIfUnused) {
  if (Declared.isDeleted() || Declared.isInvalidDecl() ||
      isa<CXXDeductionGuideDecl>(Declared))
    return;
  const auto *Method = dyn_cast<CXXMethodDecl>(&Declared);
  if (isMemberwise(Declared)) {
    // Its calls are lowered as plain copies, or as nothing.
    if (const Contract &Stated = Written.contractOf(Declared);
        Declared.isTrivial() && !Declared.isImplicit() &&
        (!Stated.Pre.empty() || !Stated.Post.empty()) &&
        (isa<CXXDestructorDecl>(Declared) ||
         !containsAnnotated(AST.getCanonicalTagType(Method->getParent()))))
      Unit.Omissions.push_back(
          {qualifiedName(Declared), Source.locate(Declared.getLocation()),
           "it is trivial, so its contract is not checked; give it a body"});
    if (Declared.isIneligibleOrNotSelected() ||
        !(EvenIfUnused || Method->isVirtual()) ||
        (isa<CXXDestructorDecl>(Declared) && Declared.isTrivial()))
      return;
    const auto *Constructor = dyn_cast<CXXConstructorDecl>(Method);
    bool Copies = Constructor ? Constructor->isCopyConstructor()
                              : Method->isCopyAssignmentOperator();
    llvm::DenseSet<const Decl *> Seen;
    auto Copyable = [&](const auto &Part) {
      return isCopyable(Part.getType(), Seen);
    };
    const CXXRecordDecl &Record = *Method->getParent();
    if (!Copies || Declared.isUsed() ||
        (llvm::all_of(Record.bases(), Copyable) &&
         llvm::all_of(llvm::make_pointee_range(Record.fields()), Copyable)))
      function(Declared);
    return;
  }

  if (Declared.hasBody()) {
    if (definitionOf(Declared))
      function(Declared);
    return;
  }
  if (Declared.isDefaulted() || Declared.isImplicit() ||
      !(EvenIfUnused || (Method && Method->isVirtual())))
    return;
  // An unused member of a template need not make sense for every argument.
  const FunctionDecl *Pattern = Declared.getTemplateInstantiationPattern();
  if (Pattern && Declared.getTrailingRequiresClause()) {
    Inquiry Quiet(Actions);
    ConstraintSatisfaction Satisfaction;
    if (Actions.CheckFunctionConstraints(&Declared, Satisfaction) ||
        !Satisfaction.IsSatisfied)
      return;
  }
  if (!Pattern || !Pattern->isDefined() || definitionOf(Declared))
    function(Declared);
}

/// Also behind a pointer, or as the element of a container.
bool UnitLowering::mentionsAnnotated(QualType Ty) {
  if (Ty.isNull())
    return false;
  if (Ty->isPointerType() || Ty->isReferenceType())
    return mentionsAnnotated(Ty->getPointeeType());
  const auto *Instance = dyn_cast_or_null<ClassTemplateSpecializationDecl>(
      Ty->getBaseElementTypeUnsafe()->getAsCXXRecordDecl());
  auto Mentions = [&](const TemplateArgument &Given) {
    return Given.getKind() == TemplateArgument::Type &&
           mentionsAnnotated(Given.getAsType());
  };
  return containsAnnotated(Ty) ||
         (Instance &&
          llvm::any_of(Instance->getTemplateArgs().asArray(),
                       [&](const TemplateArgument &Given) {
                         return Given.getKind() == TemplateArgument::Pack
                                    ? llvm::any_of(Given.pack_elements(),
                                                   Mentions)
                                    : Mentions(Given);
                       }));
}

void UnitLowering::discoverGlobal(const VarDecl &Variable) {
  // The definition of a template's static member is in no scope's list.
  if (const VarDecl *Definition = Variable.getDefinition();
      Definition && Definition != &Variable && Definition->hasInit() &&
      Variable.isStaticDataMember())
    return discoverGlobal(*Definition);
  const Expr *Initializer = Variable.getInit();
  if (!Initializer || !Variable.hasGlobalStorage() ||
      Initializer->isValueDependent() || !Discovered.insert(&Variable).second)
    return;
  // What the compiler evaluates matters only if it meets the user's code.
  bool Matters =
      !Variable.hasConstantInitialization() ||
      mentionsAnnotated(Variable.getType()) ||
      containsNode(Initializer, [&](const Stmt &Node) {
        if (isa<CXXDefaultArgExpr, CXXDefaultInitExpr>(Node) ||
            (isa<InitListExpr, CXXParenListInitExpr>(Node) &&
             containsAnnotated(cast<Expr>(Node).getType())))
          return true;
        const Decl *Callee = nullptr;
        if (const auto *Construct = dyn_cast<CXXConstructExpr>(&Node))
          Callee = Construct->getConstructor();
        else if (const auto *Name = dyn_cast<DeclRefExpr>(&Node))
          Callee = dyn_cast<FunctionDecl>(Name->getDecl());
        else if (const auto *Member = dyn_cast<MemberExpr>(&Node))
          Callee = dyn_cast<FunctionDecl>(Member->getMemberDecl());
        // Even a constant may hold the address of a field.
        if (const auto *Member = dyn_cast<MemberExpr>(&Node);
            Member && isa<FieldDecl>(Member->getMemberDecl()) &&
            !Variable.getType()->isArithmeticType())
          Callee = Member->getMemberDecl();
        const auto *Value = dyn_cast<UnaryOperator>(&Node);
        if (Value && Value->getType()->isMemberDataPointerType())
          return Variable.getAccess() != AS_private &&
                 !Variable.isLocalVarDecl();
        return isa<LambdaExpr>(Node) || (Callee && isUserCode(*Callee));
      });
  if (!Matters)
    return;
  Function &Subject = Unit.addFunction();
  Subject.Name = qualifiedName(Variable);
  Subject.ShortName = shortName(Variable);
  Subject.Signature =
      Source.spell(Variable.getType()) + " " + Subject.ShortName;
  Subject.Where = Source.locate(Variable.getLocation());
  // Start-up code calls it through a pointer, and so meets no precondition.
  Subject.AddressTaken = Subject.Where;
  Subject.End = Source.locate(Variable.getEndLoc());
  Subject.Result.Ty = Unit.voidType();
  Subject.Body = BodyLowering(*this, Subject, nullptr).initializer(Variable);
}

} // namespace invar::lowering

void invar::lower(clang::Sema &Actions, Annotations &Source,
                  const FrontendOptions &Options, Program &Unit) {
  lowering::UnitLowering(Actions, Source, Options, Unit).run();
}
