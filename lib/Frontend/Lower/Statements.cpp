// Statements and local declarations.

#include "Body.h"
#include "Escapes.h"
#include "ExceptionTypes.h"

#include "invar/IR/Validate.h"

#include "clang/AST/Attr.h"

namespace invar::lowering {

Label BodyLowering::labelOf(const void *Target) {
  auto [Entry, Fresh] = Labels.try_emplace(Target);
  if (Fresh)
    Entry->second = Host.Unit.newLabel() | NamedInSource;
  return Entry->second;
}

void BodyLowering::statement(const Stmt *Node) {
  while (isa_and_nonnull<SwitchCase, LabelStmt, AttributedStmt>(Node)) {
    if (const auto *Case = dyn_cast<SwitchCase>(Node)) {
      mark(labelOf(Case));
      Node = Case->getSubStmt();
    } else if (const auto *Labelled = dyn_cast<LabelStmt>(Node)) {
      mark(labelOf(Labelled->getDecl()));
      Node = Labelled->getSubStmt();
    } else {
      Node = cast<AttributedStmt>(Node)->getSubStmt();
    }
  }
  if (!Node)
    return;
  Locate At(*this, Node->getSourceRange());
  if (At.tooDeep())
    return unmodelled(TooDeep);
  if (const auto *Value = dyn_cast<Expr>(Node))
    return fullExpression([&] { discard(Value); });
  if (assertion(*Node))
    return;

  switch (Node->getStmtClass()) {
  case Stmt::NullStmtClass:
    return;
  case Stmt::CompoundStmtClass:
    return compound(*Node);
  case Stmt::DeclStmtClass:
    for (const Decl *Local : cast<DeclStmt>(Node)->decls())
      declaration(*Local);
    return;
  case Stmt::IfStmtClass:
    return scope([&] { ifStatement(*cast<IfStmt>(Node)); }, Node->getEndLoc());
  case Stmt::SwitchStmtClass:
    return scope([&] { switchStatement(*cast<SwitchStmt>(Node)); },
                 Node->getEndLoc());
  case Stmt::WhileStmtClass: {
    const auto &While = *cast<WhileStmt>(Node);
    return loop(While, While.getConditionVariableDeclStmt(), While.getCond(),
                nullptr, While.getBody(), nullptr);
  }
  case Stmt::DoStmtClass:
    return doStatement(*cast<DoStmt>(Node));
  case Stmt::ForStmtClass: {
    const auto &For = *cast<ForStmt>(Node);
    auto Emit = [&] {
      statement(For.getInit());
      loop(For, For.getConditionVariableDeclStmt(), For.getCond(), nullptr,
           For.getBody(), For.getInc());
    };
    return scope(Emit, For.getEndLoc());
  }
  case Stmt::CXXForRangeStmtClass: {
    const auto &For = *cast<CXXForRangeStmt>(Node);
    auto Emit = [&] {
      statement(For.getInit());
      statement(For.getRangeStmt());
      statement(For.getBeginStmt());
      statement(For.getEndStmt());
      loop(For, nullptr, For.getCond(), For.getLoopVarStmt(), For.getBody(),
           For.getInc());
    };
    return scope(Emit, For.getEndLoc());
  }
  case Stmt::BreakStmtClass:
  case Stmt::ContinueStmtClass:
    if (std::optional<Label> Target = isa<BreakStmt>(Node) ? Break : Continue)
      return Code.emit(stmt::Jump{*Target});
    return unmodelled("a jump out of a loop's header");
  case Stmt::GotoStmtClass:
    return Code.emit(stmt::Jump{labelOf(cast<GotoStmt>(Node)->getLabel())});
  case Stmt::ReturnStmtClass:
    return returnStatement(*cast<ReturnStmt>(Node));
  case Stmt::CXXTryStmtClass: {
    const auto &Try = *cast<CXXTryStmt>(Node);
    return tryStatement(Try, [&] { statement(Try.getTryBlock()); }, false);
  }
  default:
    // It may also jump, which a label that is nowhere makes undecided.
    if (isa<IndirectGotoStmt>(Node) ||
        (isa<GCCAsmStmt>(Node) && cast<GCCAsmStmt>(Node)->isAsmGoto()))
      Code.emit(stmt::Jump{labelOf(Node)});
    return unmodelled(describe(*Node));
  }
}

void BodyLowering::nested(const Stmt *Node) {
  if (Node)
    scope([&] { statement(Node); }, Node->getEndLoc());
}

static bool isVacuous(const VarDecl &Variable) {
  const auto *Construct =
      dyn_cast_or_null<CXXConstructExpr>(Variable.getInit());
  return Variable.hasLocalStorage() &&
         (!Variable.hasInit() || (Construct && Construct->getNumArgs() == 0 &&
                                  Construct->getConstructor()->isTrivial()));
}

void BodyLowering::compound(const Stmt &Node, Emitter Dispatch) {
  const Stmt *Single = &Node;
  ArrayRef<const Stmt *> Children = Single;
  if (const auto *Compound = dyn_cast<CompoundStmt>(&Node))
    Children = {Compound->body_begin(), Compound->size()};

  // A jump may pass a declaration that initializes nothing.
  auto AllocateEarly = [&](const Stmt *Child) {
    while (isa<SwitchCase, LabelStmt>(Child))
      Child = isa<LabelStmt>(Child) ? cast<LabelStmt>(Child)->getSubStmt()
                                    : cast<SwitchCase>(Child)->getSubStmt();
    if (const auto *Declaration = dyn_cast<DeclStmt>(Child))
      for (const Decl *Local : Declaration->decls())
        if (const auto *Variable = dyn_cast<VarDecl>(Local);
            Variable && isVacuous(*Variable)) {
          const Type *Ty = type(Variable->getType());
          Bindings[Variable] = {Code.allocate(Ty, Variable->getNameAsString()),
                                Ty};
        }
  };
  auto Emit = [&] {
    if (llvm::any_of(Children, llvm::IsaPred<SwitchCase, LabelStmt>))
      llvm::for_each(Children, AllocateEarly);
    if (Dispatch)
      Dispatch();
    for (const Stmt *Child : Children)
      statement(Child);
  };
  scope(Emit, Node.getEndLoc());
}

/// The lengths of variable arrays that are written in a declaration's type.
static SmallVector<const Expr *> variableLengths(const Decl &Local) {
  QualType Ty;
  if (const auto *Alias = dyn_cast<TypedefNameDecl>(&Local))
    Ty = Alias->getUnderlyingType();
  else if (const auto *Variable = dyn_cast<VarDecl>(&Local))
    Ty = Variable->getType();
  SmallVector<const Expr *> Lengths;
  while (!Ty.isNull() && Ty->isVariablyModifiedType()) {
    const clang::Type *Written = Ty.IgnoreParens().getTypePtr();
    if (const auto *Varying = dyn_cast<VariableArrayType>(Written))
      Lengths.push_back(Varying->getSizeExpr());
    if (const auto *Array = dyn_cast<ArrayType>(Written))
      Ty = Array->getElementType();
    else if (isa<PointerType, ReferenceType>(Written))
      Ty = Written->getPointeeType();
    else
      break;
  }
  return Lengths;
}

void BodyLowering::declaration(const Decl &Local) {
  for (const Expr *Length : variableLengths(Local))
    fullExpression([&] { discard(Length); });
  if (isa<CXXRecordDecl>(Local) && !Subject.Library)
    Host.discover(Local);
  const auto *Variable = dyn_cast<VarDecl>(&Local);
  if (!Variable)
    return;
  if (Variable->hasLocalStorage())
    localVariable(*Variable);
  else if (Variable->isStaticLocal())
    staticVariable(*Variable);

  if (const auto *Decomposed = dyn_cast<DecompositionDecl>(Variable))
    for (const BindingDecl *Binding : Decomposed->flat_bindings()) {
      if (const VarDecl *Holder = Binding->getHoldingVar())
        localVariable(*Holder);
      fullExpression([&] {
        Place Bound = place(Binding->getBinding());
        Bindings[Binding] = Bound;
      });
    }
}

void BodyLowering::localVariable(const VarDecl &Variable) {
  QualType Ty = Variable.getType();
  const Expr *Initializer = Variable.getInit();
  std::string Name = Variable.getNameAsString();
  Place Object{nullptr, type(Ty.getNonReferenceType())};
  if (Variable.hasAttr<CleanupAttr>())
    Code.emit(stmt::Jump{labelOf(&Variable)});

  if (Initializer && !Ty->isReferenceType() &&
      Variable.isUsableInConstantExpressions(AST) &&
      Host.asksIfConstant(*Initializer))
    if (const APValue *Value = Variable.evaluateValue()) {
      Object.Address = Code.allocate(Object.Ty, Name);
      Bindings[&Variable] = Object;
      initializeEvaluated(Object.Address, Ty, *Value);
      return destroyLater({Object.Address, Ty});
    }

  if (Initializer && (Ty->isReferenceType() ||
                      (Object.Ty->isScalar() && !Slots.contains(&Variable)))) {
    return fullExpression([&] {
      Term Value =
          Ty->isReferenceType() ? address(Initializer) : value(Initializer);
      Term Kept = Code.keep(Value, Name);
      (Ty->isReferenceType() ? Object.Address : Object.Value) = Kept;
      Bindings[&Variable] = Object;
    });
  }

  if (isVacuous(Variable))
    Object.Address = Bindings.lookup(&Variable).Address;
  // A jump may pass such a declaration, so it can start no lifetime.
  const bool Skippable = Object.Address != nullptr;
  if (!Skippable)
    Object.Address = Code.allocate(Object.Ty, Name);
  Bindings[&Variable] = Object;
  if (Initializer)
    fullExpression([&] { initialize(Object, Ty, Initializer); });
  destroyLater({.Address = Object.Address,
                .Ty = Ty,
                .Returned = Skippable ? nullptr : mayBecomeResult(Variable)});
}

void BodyLowering::staticVariable(const VarDecl &Variable) {
  if (!Variable.hasInit())
    return;
  if (Variable.hasConstantInitialization())
    return Host.discover(Variable);
  const Field &Storage = Host.global(Variable);
  Place Object{Terms.global(Storage), Storage.Ty};
  Code.branch(Code.choose(Host.Unit.boolType()), [&] {
    Code.emit(stmt::Havoc{Code.object(Object.Address, Object.Ty), ""});
    zeroFill(Object.Address, Object.Ty);
    fullExpression(
        [&] { initialize(Object, Variable.getType(), Variable.getInit()); });
  });
}

Term BodyLowering::condition(const Expr &Test) {
  Term Result = nullptr;
  fullExpression([&] { Result = truth(&Test); });
  return Result;
}

void BodyLowering::ifStatement(const IfStmt &If) {
  statement(If.getInit());
  statement(If.getConditionVariableDeclStmt());
  if (If.isConsteval())
    return Code.branch(
        Terms.equal(constantEvaluated(),
                    Terms.boolean(!If.isNegatedConsteval())),
        [&] { nested(If.getThen()); }, [&] { nested(If.getElse()); });
  if (std::optional<const Stmt *> Taken = If.getNondiscardedCase(AST))
    return nested(*Taken);
  Term Test = condition(*If.getCond());
  Locate At(*this, If.getCond()->getSourceRange());
  Code.branch(
      Test, [&] { nested(If.getThen()); }, [&] { nested(If.getElse()); });
}

void BodyLowering::switchStatement(const SwitchStmt &Switch) {
  statement(Switch.getInit());
  statement(Switch.getConditionVariableDeclStmt());
  Term Selector = nullptr;
  fullExpression([&] { Selector = value(Switch.getCond()); });
  if (Selector->isBool())
    Selector = Terms.ite(Selector, Terms.integer(1), Terms.integer(0));

  SmallVector<const SwitchCase *> Cases;
  for (const SwitchCase *Case = Switch.getSwitchCaseList(); Case;
       Case = Case->getNextSwitchCase())
    Cases.push_back(Case);
  Label End = Host.Unit.newLabel();
  auto Number = [&](const Expr *Constant) {
    return Terms.integer(toInteger(Constant->EvaluateKnownConstInt(AST)));
  };
  auto Dispatch = [&] {
    Label Otherwise = End;
    for (const SwitchCase *Next : llvm::reverse(Cases)) {
      const auto *Case = dyn_cast<CaseStmt>(Next);
      if (!Case) {
        Otherwise = labelOf(Next);
        continue;
      }
      Term Low = Number(Case->getLHS());
      Term Matches = Case->getRHS()
                         ? Terms.between(Low, Selector,
                                         Terms.plus(Number(Case->getRHS()), 1))
                         : Terms.equal(Selector, Low);
      Code.branch(Matches, [&] { Code.emit(stmt::Jump{labelOf(Next)}); });
    }
    Code.emit(stmt::Jump{Otherwise});
  };
  llvm::SaveAndRestore Enter(Break, std::optional(End));
  block(End, [&] { compound(*Switch.getBody(), Dispatch); });
}

std::vector<Predicate> BodyLowering::loopInvariants(const Stmt &Loop) {
  std::vector<Predicate> Invariants;
  if (Declared)
    for (const Annotation &Written : Host.Written.invariantOf(Loop, *Declared))
      for (auto &Conjunct : predicates(Written))
        Invariants.push_back(std::move(Conjunct.first));
  return Invariants;
}

void BodyLowering::loopBody(const Stmt *Body, Label End) {
  Label Next = Host.Unit.newLabel();
  llvm::SaveAndRestore EnterBreak(Break, std::optional(End));
  llvm::SaveAndRestore EnterContinue(Continue, std::optional(Next));
  block(Next, [&] { nested(Body); });
}

void BodyLowering::loop(const Stmt &Loop, const Stmt *ConditionVariable,
                        const Expr *Test, const Stmt *Element, const Stmt *Body,
                        const Expr *Step) {
  Label End = Host.Unit.newLabel();
  auto Round = [&] {
    statement(ConditionVariable);
    if (Test)
      Code.branch(Terms.negation(condition(*Test)),
                  [&] { Code.emit(stmt::Jump{End}); });
    auto WithElement = [&] {
      statement(Element);
      loopBody(Body, End);
    };
    scope(WithElement, Loop.getEndLoc());
    statement(Step);
  };
  std::vector<Predicate> Invariants = loopInvariants(Loop);
  block(End, [&] {
    Code.emit(stmt::Loop{Code.collect([&] { scope(Round, Loop.getEndLoc()); }),
                         std::move(Invariants)});
  });
}

void BodyLowering::doStatement(const DoStmt &Do) {
  Label End = Host.Unit.newLabel();
  auto Test = [&] {
    Code.branch(Terms.negation(condition(*Do.getCond())),
                [&] { Code.emit(stmt::Jump{End}); });
  };
  auto Body = [&] { loopBody(Do.getBody(), End); };
  auto Loop = [&](Emitter First, Emitter Second, std::vector<Predicate> Holds) {
    auto Round = [&] {
      First();
      Second();
    };
    Code.emit(stmt::Loop{Code.collect(Round), std::move(Holds)});
  };
  block(End, [&] {
    std::vector<Predicate> Invariants = loopInvariants(Do);
    if (!Invariants.empty()) {
      // They hold before each test, which the first round does not have.
      Body();
      return Loop(Test, Body, std::move(Invariants));
    }
    if (Term Constant = fold(*Do.getCond()); Constant && Constant->isFalse())
      return Body();
    Loop(Body, Test, {});
  });
}

void BodyLowering::returnStatement(const ReturnStmt &Statement) {
  if (const Expr *Operand = Statement.getRetValue())
    fullExpression([&] {
      Term Result = Subject.Result.Value;
      const Type *Ty = Subject.Result.Ty;
      if (!Result)
        return discard(Operand);
      if (!Ty->isScalar())
        return returnObject(*Operand);
      Term Value = Subject.ReturnsReference ? address(Operand) : value(Operand);
      Code.emit(stmt::Assign{Result, Value});
      if (Subject.Declared == Access::Public)
        Escapes(Host, Code, Subject, Declared)
            .mutableParts({Value, Ty}, /*Certain=*/true);
    });
  Code.emit(stmt::Jump{Return});
}

static bool isRethrow(const Stmt &Node) {
  const auto *Throw = dyn_cast<CXXThrowExpr>(&Node);
  return Throw && !Throw->getSubExpr();
}

void BodyLowering::tryStatement(const CXXTryStmt &Try, Emitter Body,
                                bool Rethrows) {
  stmt::Try Lowered{Code.collect(Body), {}};
  for (unsigned Index = 0; Index != Try.getNumHandlers(); ++Index) {
    const CXXCatchStmt &Catch = *Try.getHandler(Index);
    const VarDecl *Caught = Catch.getExceptionDecl();
    const Type *Ty =
        Caught ? type(Caught->getType().getNonReferenceType()) : nullptr;
    Locate At(*this, Catch.getCatchLoc());
    Term Thrown = nullptr;
    auto Handle = [&] {
      if (Caught && Caught->getIdentifier()) {
        // What the handler does to an exception that it throws on lasts.
        const QualType As = Caught->getType();
        const bool Lasts =
            As->isReferenceType() && !As->getPointeeType().isConstQualified() &&
            Host.containsAnnotated(As->getPointeeType()) &&
            (Rethrows || containsNode(Catch.getHandlerBlock(), isRethrow));
        // An invariant that the exception has is not followed.
        const bool Plain = !Ty->isAddress() &&
                           !(Ty->Record && Ty->Record->Library) &&
                           !Host.containsAnnotated(As.getNonReferenceType());
        const auto *Copy = dyn_cast_or_null<CXXConstructExpr>(
            Caught->getInit() ? Caught->getInit()->IgnoreImplicit() : nullptr);
        if (Plain && (!Copy || Copy->getConstructor()->isTrivial()))
          Thrown = Terms.variable("thrown", Sort::Address);
        Term Address = nullptr;
        if (Thrown && As->isReferenceType()) {
          Address = Terms.variable("caught", Sort::Address);
          Term Unknown =
              unknownPlace(As->getPointeeType(), "the value of an exception")
                  .Address;
          Code.emit(
              stmt::Assign{Address, Terms.ite(Terms.equal(Thrown, Terms.null()),
                                              Unknown, Thrown)});
        } else {
          Address = Code.allocate(Ty, Caught->getNameAsString(), Lasts);
          Code.emit(stmt::Havoc{Code.object(Address, Ty),
                                "the value of an exception is not followed"});
          if (Thrown)
            Code.branch(Terms.differ(Thrown, Terms.null()), [&] {
              Code.emit(stmt::Copy{Code.object(Address, Ty), Thrown});
            });
        }
        // Any code may get at it by throwing it again.
        if (Lasts || (Thrown && As->isReferenceType()))
          Code.emit(stmt::Publish{{Address, type(As)}});
        Bindings[Caught] = {Address, Ty};
      }
      nested(Catch.getHandlerBlock());
      if (Rethrows)
        Code.emit(stmt::Throw{});
    };
    Statements Handling = Code.collect(Handle);
    Lowered.Handlers.push_back(
        {Caught ? exceptionType(Host, Caught->getType().getNonReferenceType())
                : nullptr,
         std::move(Handling), Thrown});
  }
  Code.emit(std::move(Lowered));
}

} // namespace invar::lowering
