// The frame of a function: its parameters and captures, and what has no
// model in it.

#include "Body.h"
#include "StartValues.h"

#include "clang/AST/ASTLambda.h"
#include "clang/AST/Attr.h"

namespace invar::lowering {

BodyLowering::BodyLowering(UnitLowering &Host, Function &Subject,
                           const FunctionDecl *Declared)
    : Host(Host), AST(Host.AST), Subject(Subject), Declared(Declared),
      Code(Host.Unit), Terms(Host.Unit.Terms), This(Subject.This) {
  Code.Where = Subject.Where;
}

BodyLowering::Locate::Locate(BodyLowering &Body, SourceRange Tokens)
    : Body(Body), Saved(Body.Code.Where) {
  ++Body.Depth;
  if (Body.KeepsLocation)
    return;
  if (Location Where = Body.Host.Source.locate(Tokens))
    Body.Code.Where = std::move(Where);
}

bool BodyLowering::Locate::tooDeep() const {
  return Body.Depth > Body.Host.Options.NestingDepth;
}

static bool jumpsOnlyOutwards(const Statements &Body) {
  llvm::DenseMap<Label, int> Stray;
  auto CountJumps = [&](const Statement &Next) {
    if (const auto *Jump = Next.as<stmt::Jump>())
      ++Stray[Jump->Target];
  };
  forEachStatement(Body, CountJumps);
  forEachStatement(Body, [&](const Statement &Outer) {
    const auto *Block = Outer.as<stmt::Block>();
    if (!Block || !Stray.lookup(Block->Exit))
      return;
    forEachStatement(Block->Body, [&](const Statement &Inner) {
      if (const auto *Jump = Inner.as<stmt::Jump>();
          Jump && Jump->Target == Block->Exit)
        --Stray[Block->Exit];
    });
  });
  return llvm::all_of(Stray, [](const auto &Count) { return !Count.second; });
}

static bool declaresCleanup(const Stmt &Node) {
  const auto *Declaration = dyn_cast<DeclStmt>(&Node);
  return Declaration &&
         llvm::any_of(Declaration->decls(), [](const Decl *Local) {
           return Local->hasAttr<CleanupAttr>();
         });
}

/// C++ lets a reference to 'unsigned' name an 'int', but the IR does not.
static bool mayAliasBySign(const Function &Routine) {
  return Routine.This &&
         llvm::any_of(Routine.Parameters, [&](const Parameter &P) {
           const Type *Seen = P.Ty->Element;
           return Seen && Seen->Kind == TypeKind::Integer && Seen->Bits > 8 &&
                  llvm::any_of(Routine.Owner->Fields, [&](const Field *Member) {
                    const Type &Real = *Member->Ty;
                    return Real.Kind == Seen->Kind && Real.Bits == Seen->Bits &&
                           Real.Signed != Seen->Signed;
                  });
         });
}

/// The 'operator delete' of a destructor's class, if a 'delete' through a base
/// would take it for another.
static const FunctionDecl *ownDeallocator(const FunctionDecl &Declared) {
  const auto *Destructor = dyn_cast<CXXDestructorDecl>(&Declared);
  const FunctionDecl *Own =
      Destructor ? Destructor->getOperatorDelete() : nullptr;
  const auto *Member = dyn_cast_or_null<CXXMethodDecl>(Own);
  if (!Member)
    return nullptr;
  const bool Shared =
      Destructor->getParent()->forallBases([&](const CXXRecordDecl *Base) {
        const CXXDestructorDecl *Its = Base->getDestructor();
        return !Its || !Its->isVirtual() ||
               declaresSameEntity(Base, Member->getParent()) ||
               declaresSameEntity(Its->getOperatorDelete(), Own);
      });
  return Shared ? nullptr : Own;
}

Statements BodyLowering::body() {
  auto GiveUp = [&](const char *What) {
    return Code.collect([&] {
      unmodelled(What);
      if (Term Result = approximate(Subject.Result.Ty, What))
        Code.emit(stmt::Assign{Subject.Result.Value, Result});
    });
  };
  if (isa_and_nonnull<CoroutineBodyStmt>(Declared->getBody()))
    return GiveUp("coroutines");
  Statements Body = Code.collect([&] {
    findSlots(Declared->getBody());
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Declared))
      for (const CXXCtorInitializer *Initializer : Constructor->inits())
        findSlots(Initializer->getInit());
    bindParameters();
    if (!Subject.Library && mayAliasBySign(Subject))
      Code.emit(stmt::Disclose{"a pointer or reference to an integer is not "
                               "one to a field of the other signedness"});
    discloseDebugCode();
    if (Declared->isMain())
      assumeStartValues(Host, Code, *Declared);
    Return = Host.Unit.newLabel();
    block(Return, [&] { functionBody(); });
    if (const FunctionDecl *Own = ownDeallocator(*Declared))
      Code.branch(approximate(Host.Unit.boolType(),
                              "the choice of an 'operator delete'"),
                  [&] { callAllocator(*Own, This); });
  });
  if (!Labels.empty() && !jumpsOnlyOutwards(Body))
    return GiveUp(containsNode(Declared->getBody(), declaresCleanup)
                      ? "'__attribute__((cleanup))'"
                      : "a jump backwards or into a nested statement");
  return Body;
}

void BodyLowering::functionBody() {
  if (isMemberwise(*Declared))
    return scope([&] { memberwise(*cast<CXXMethodDecl>(Declared)); });

  const Stmt *Written = Declared->getBody();
  const auto *Try = dyn_cast<CXXTryStmt>(Written);
  const Stmt *Inner = Try ? Try->getTryBlock() : Written;
  auto Milestone = [&](const Location &Where) {
    llvm::SaveAndRestore At(Code.Where, Where);
    Code.emit(stmt::Milestone{});
  };
  auto Emit = [&] {
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Declared)) {
      memberInitializers(*Constructor);
      Milestone(Subject.Where);
    }
    const auto *Destructor = dyn_cast<CXXDestructorDecl>(Declared);
    if (!Destructor)
      return statement(Inner);
    destroyMembersLater(*Destructor->getParent());
    Code.emit(stmt::Cleanup{Code.collect([&] { statement(Inner); }),
                            Code.collect([&] { Milestone(Subject.End); })});
  };
  auto Scoped = [&] { scope(Emit, Inner->getEndLoc()); };
  if (Try)
    tryStatement(*Try, Scoped,
                 isa<CXXConstructorDecl, CXXDestructorDecl>(Declared));
  else
    Scoped();

  llvm::SaveAndRestore At(Code.Where, Subject.End);
  if (Declared->isMain())
    Code.emit(stmt::Assign{Subject.Result.Value, Terms.integer(0)});
  else if (Subject.Result.Value) // Running off the end is undefined.
    Code.emit(stmt::Stop{});
}

/// Whether code in other files can name it.
static bool isExported(const VarDecl &Global) {
  if (Global.isStaticDataMember())
    return Global.getAccess() != AS_private;
  return !Global.isLocalVarDecl() && !Global.isInAnonymousNamespace() &&
         Global.getStorageClass() != SC_Static &&
         (Global.isInline() || Global.isExternallyVisible() ||
          !Global.getASTContext().getSourceManager().isInMainFile(
              Global.getLocation()));
}

Statements BodyLowering::initializer(const VarDecl &Global) {
  return Code.collect([&] {
    scope([&] {
      const Field &Storage = Host.global(Global);
      // A constant cannot be stored to, and nothing else can refer to it yet.
      Place Object{Storage.Constant
                       ? Code.allocate(Storage.Ty, Storage.Name, true)
                       : Terms.global(Storage),
                   Storage.Ty};
      fullExpression(
          [&] { initialize(Object, Global.getType(), Global.getInit()); });
      if (Storage.Constant && !Storage.Ty->isScalar() && isExported(Global) &&
          containsNode(Global.getInit(), llvm::IsaPred<LambdaExpr>))
        Code.emit(stmt::Publish{{Object.Address, Storage.Ty}});
    });
  });
}

/// A variable needs memory unless its every use merely reads it.
void BodyLowering::findSlots(const Stmt *Root) {
  llvm::DenseSet<const Stmt *> Read;
  forEachNode(Root, [&](const Stmt &Node) {
    const auto *Cast = dyn_cast<CastExpr>(&Node);
    if (Cast && (Cast->getCastKind() == CK_LValueToRValue ||
                 Cast->getCastKind() == CK_ToVoid ||
                 (Cast->getCastKind() == CK_NoOp && Read.contains(Cast))))
      Read.insert(Cast->getSubExpr()->IgnoreParens());
    if (const auto *Choice = dyn_cast<ConditionalOperator>(&Node);
        Choice && Read.contains(Choice)) {
      Read.insert(Choice->getTrueExpr()->IgnoreParens());
      Read.insert(Choice->getFalseExpr()->IgnoreParens());
    }
    if (const auto *Name = dyn_cast<DeclRefExpr>(&Node);
        Name && !Read.contains(Name) && !Name->isNonOdrUse())
      Slots.insert(Name->getDecl());
    return true;
  });
}

void BodyLowering::bindParameters() {
  unsigned Skipped = skippedParameters(*Declared);
  if (Skipped)
    Bindings[Declared->getParamDecl(0)] = {
        This, type(Declared->getParamDecl(0)->getType().getNonReferenceType())};
  for (auto [Source, Lowered] : llvm::zip(
           Declared->parameters().drop_front(Skipped), Subject.Parameters)) {
    QualType Ty = Source->getType();
    Place Object{Lowered.Variable, type(Ty.getNonReferenceType())};
    if (!Ty->isReferenceType() && Object.Ty->isScalar()) {
      if (Slots.contains(Source)) {
        Object.Address = Code.allocate(Object.Ty, Lowered.Name);
        write(Object, Lowered.Variable);
      } else {
        std::swap(Object.Address, Object.Value);
      }
    }
    Bindings[Source] = Object;
  }
  if (!isLambdaCallOperator(Declared))
    return;
  if (This)
    bindCaptures(This);
  else if (Declared->hasCXXExplicitFunctionObjectParameter())
    bindCaptures(Subject.Parameters.front().Variable);
}

void BodyLowering::bindCaptures(Term Closure) {
  const CXXRecordDecl &Record = *cast<CXXMethodDecl>(Declared)->getParent();
  This = nullptr;
  for (auto [Capture, Member] : llvm::zip(Record.captures(), Record.fields())) {
    Place Captured = member({Closure, Host.classOf(Record).Ty}, *Member);
    if (Capture.capturesVariable())
      Bindings[Capture.getCapturedVar()] = Captured;
    else if (Capture.getCaptureKind() == LCK_StarThis)
      This = Captured.Address;
    else if (Capture.capturesThis())
      This = read(Captured, Member->getType());
  }
}

void BodyLowering::unmodelled(std::string What) {
  Code.emit(stmt::Unmodelled{std::move(What), {}, false});
}

void BodyLowering::unmodelled(std::string What, std::vector<Argument> Touches) {
  Code.emit(stmt::Unmodelled{std::move(What), std::move(Touches), true});
}

Term BodyLowering::approximate(const Type *Ty, std::string What) {
  return Ty->isScalar() ? Code.choose(Ty, "invar has no model of " + What)
                        : nullptr;
}

std::string BodyLowering::describe(const Stmt &Node) {
  if (isa<AsmStmt>(Node))
    return "inline assembly";
  if (isa<IndirectGotoStmt, AddrLabelExpr>(Node))
    return "computed goto";
  const auto *Value = dyn_cast<Expr>(&Node);
  if (Value && Value->getType()->isVectorType())
    return "vector types";
  if (Value && Value->getType()->isAnyComplexType())
    return "_Complex numbers";
  return std::string("this kind of ") + (Value ? "expression" : "statement") +
         " (" + Node.getStmtClassName() + ")";
}

} // namespace invar::lowering
