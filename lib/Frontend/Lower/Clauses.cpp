// Invariants, preconditions and postconditions.

#include "Body.h"
#include "OpaqueClauses.h"
#include "SideEffects.h"

#include "clang/AST/ASTLambda.h"

namespace invar::lowering {

/// How many functions deep a conjunction is split.
constexpr unsigned MaxSplitNesting = 8;

Predicate BodyLowering::predicate(const Expr &Condition, bool Negated) {
  Predicate Result;
  Result.Text = Host.Source.text(Condition);
  Result.Where = Host.Source.locate(Condition.getSourceRange());
  if (Negated)
    Result.Text = "!(" + Result.Text + ")";
  Locate At(*this, Condition.getSourceRange());
  findSlots(&Condition);
  Result.Body = Code.collect([&] {
    if (const auto *Hidden = dyn_cast<RecoveryExpr>(&Condition)) {
      SmallVector<const Field *> Fields;
      for (const Expr *Read : Hidden->subExpressions())
        if (const Field *Member = Host.field(
                *cast<FieldDecl>(cast<MemberExpr>(Read)->getMemberDecl())))
          Fields.push_back(Member);
      Result.Value = opaqueCondition(Code, Subject.This, Fields);
    } else if (!Condition.getType()->isVoidType()) {
      Result.Value = condition(Condition);
    } else {
      fullExpression([&] { discard(&Condition); });
    }
  });
  if (!Result.Value)
    Result.Value = Terms.boolean(true);
  if (Negated)
    Result.Value = Terms.negation(Result.Value);
  return Result;
}

/// What a call such as 'valid()' returns, if that is a conjunction.
static const Expr *conjunctionBehind(const Expr &Conjunct, UnitLowering &Host) {
  const auto *Call =
      dyn_cast<CXXMemberCallExpr>(Conjunct.IgnoreParenImpCasts());
  const CXXMethodDecl *Callee = Call ? Call->getMethodDecl() : nullptr;
  if (!Callee || Callee->isVirtual() || Callee->getNumParams() ||
      !isOwnObject(*Call->getImplicitObjectArgument()) ||
      !Host.isUserCode(*Callee))
    return nullptr;
  const FunctionDecl *Definition = Host.definitionOf(*Callee);
  const Expr *Value = Definition ? soleReturnValue(*Definition) : nullptr;
  return Value && conjunctsOf(*Value).size() > 1 ? Value : nullptr;
}

void BodyLowering::splitConjunct(const Expr &Conjunct, const std::string &Tag,
                                 std::vector<Predicate> &Out,
                                 unsigned Nesting) {
  const Expr *Inner =
      Nesting < MaxSplitNesting ? conjunctionBehind(Conjunct, Host) : nullptr;
  if (!Inner) {
    Out.push_back(predicate(Conjunct));
    Out.back().Tag = Tag;
    return;
  }
  for (const Expr *Operand : conjunctsOf(*Inner))
    splitConjunct(*Operand, Tag, Out, Nesting + 1);
}

std::vector<std::pair<Predicate, const Expr *>>
BodyLowering::predicates(const Annotation &Written) {
  std::vector<std::pair<Predicate, const Expr *>> Result;
  if (std::optional<SideEffect> Effect =
          findSideEffect(*Written.Condition, Host)) {
    Host.error(Effect->Where,
               "a clause must have no side effect, but this one " +
                   Effect->What);
    return Result;
  }
  llvm::SaveAndRestore Enter(InClause, true);
  for (const Expr *Conjunct : conjunctsOf(*Written.Condition)) {
    std::vector<Predicate> Parts;
    splitConjunct(*Conjunct, Written.Tag, Parts, 0);
    for (Predicate &Part : Parts)
      Result.emplace_back(std::move(Part), Conjunct);
  }
  return Result;
}

std::vector<Predicate> BodyLowering::contract(const Annotation &Written,
                                              bool Post) {
  InContract = true;
  SeesExit = Post;
  if (isLambdaCallOperator(Declared) && Subject.This)
    This = nullptr;
  if (Written.Result && Subject.Result.Value) {
    const Type *Ty = Subject.ReturnsReference ? Subject.Result.Ty->Element
                                              : Subject.Result.Ty;
    Bindings[Written.Result] = Ty->isScalar() && !Subject.ReturnsReference
                                   ? Place{nullptr, Ty, Subject.Result.Value}
                                   : Place{Subject.Result.Value, Ty};
  }
  Statements Captures = Code.collect([&] {
    if (isLambdaCallOperator(Declared) && Subject.This)
      bindCaptures(Subject.This);
  });
  std::vector<Predicate> Result;
  for (auto &[Conjunct, Source] : predicates(Written)) {
    Conjunct.Body.insert(Conjunct.Body.begin(), Captures.begin(),
                         Captures.end());
    Result.push_back(std::move(Conjunct));
  }
  return Result;
}

std::optional<Place> BodyLowering::contractParameter(const ParmVarDecl &Named) {
  if (!Declared)
    return std::nullopt;
  unsigned Index = Named.getFunctionScopeIndex();
  if (Index >= Declared->getNumParams())
    return std::nullopt;
  const ParmVarDecl *Own = Declared->getParamDecl(Index);
  if (!InContract)
    return Bindings.contains(Own) ? std::optional(Bindings.lookup(Own))
                                  : std::nullopt;

  QualType Ty = Own->getType();
  const Type *Object = type(Ty.getNonReferenceType());
  unsigned Skipped = skippedParameters(*Declared);
  Term Variable = Index < Skipped
                      ? Subject.This
                      : Subject.Parameters[Index - Skipped].Variable;
  if (Ty->isReferenceType())
    return Place{Variable, Object};
  if (Object->isScalar())
    return Place{nullptr, Object, Variable};
  return SeesExit ? snapshot(Ty, [&] { return Variable; })
                  : Place{Variable, Object};
}

Place BodyLowering::snapshot(QualType Ty, llvm::function_ref<Term()> Source) {
  Term Copy = Code.allocate(type(Ty));
  stmt::Old Entry;
  Entry.Snapshot = Code.object(Copy, type(Ty));
  Entry.Body = Code.collect([&] { Entry.Source = Source(); });
  Code.emit(std::move(Entry));
  return {Copy, type(Ty)};
}

Place BodyLowering::old(const Expr &Written) {
  const Expr *Operand = &Written;
  if (const auto *Temporary = dyn_cast<MaterializeTemporaryExpr>(Operand))
    Operand = Temporary->getSubExpr();
  QualType Ty = Operand->getType();
  if (!InContract) {
    const Field *Captured =
        Host.OldCaptures.lookup({Subject.Owner, Written.getBeginLoc()});
    if (!Captured)
      return unknownPlace(Ty, "'old' of what depends on a lambda's variable");
    Term Held = Code.read(Subject.This, *Captured);
    return isObject(Ty) ? Place{Held, type(Ty)}
                        : Place{nullptr, type(Ty), Held};
  }
  if (!SeesExit)
    return place(&Written);

  llvm::SaveAndRestore Enter(SeesExit, false);
  if (isObject(Ty))
    return snapshot(Ty, [&] {
      Term Source = Operand->isGLValue() ? nullptr : Code.allocate(type(Ty));
      fullExpression([&] {
        if (Source)
          initialize(Source, Operand);
        else
          Source = place(Operand).Address;
      });
      return Source;
    });
  Term Value = nullptr;
  Statements Body = Code.collect([&] {
    fullExpression([&] { Value = Code.keep(value(Operand), "old"); });
  });
  Code.emit(stmt::Old{std::move(Body), {}, nullptr});
  return {nullptr, type(Ty), Value};
}

/// A lambda's body runs after the routine, so its closure carries the values.
void BodyLowering::captureOldValues(Term Closure, const LambdaExpr &Lambda) {
  Class &Owner = Host.classOf(*Lambda.getLambdaClass());
  if (!SeesExit && !(Subject.Owner && Subject.Owner->Closure))
    return;
  auto IsInner = [&](const Stmt &Part) {
    const auto *Name = dyn_cast<DeclRefExpr>(&Part);
    return Name && (Lambda.getLambdaClass()->Encloses(
                       Name->getDecl()->getDeclContext()));
  };
  llvm::DenseSet<SourceLocation> Done;
  forEachNode(&Lambda, [&](const Stmt &Node) {
    const auto *Call = dyn_cast<CallExpr>(&Node);
    const Expr *Operand = Call ? Host.Written.oldOperand(*Call) : nullptr;
    if (!Operand || Operand->isInstantiationDependent() ||
        !Lambda.getLambdaClass()->getLambdaCallOperator()->isInstance() ||
        containsNode(Operand, IsInner) ||
        !Done.insert(Operand->getBeginLoc()).second)
      return !Operand;
    Place Entry = old(*Operand);
    const Field *&Captured = Host.OldCaptures[{&Owner, Operand->getBeginLoc()}];
    if (!Captured)
      Captured = &Host.Unit.addField(
          &Owner, Host.Source.text(*Call),
          Entry.Ty->isScalar() ? Entry.Ty
                               : Host.Unit.pointerTo(Entry.Ty, false));
    Code.write(Closure, *Captured,
               Entry.Ty->isScalar() ? read(Entry, Operand->getType())
                                    : Entry.Address);
    return false;
  });
}

static llvm::SmallVector<const CXXMethodDecl *>
overriddenBy(const FunctionDecl &Declared) {
  const auto *Method = dyn_cast<CXXMethodDecl>(&Declared);
  if (!Method)
    return {};
  return llvm::to_vector(Method->getCanonicalDecl()->overridden_methods());
}

std::vector<Predicate> UnitLowering::preconditions(const FunctionDecl &Origin,
                                                   const FunctionDecl &Declared,
                                                   Function &Subject) {
  std::vector<Predicate> Found;
  for (const Annotation &Clause :
       llvm::to_vector(Written.contractOf(Origin).Pre))
    llvm::append_range(Found, BodyLowering(*this, Subject, &Declared)
                                  .contract(Clause, /*Post=*/false));
  if (Found.empty())
    for (const CXXMethodDecl *Base : overriddenBy(Origin))
      llvm::append_range(Found, preconditions(*Base, Declared, Subject));
  return Found;
}

void UnitLowering::lowerContract(const FunctionDecl &Declared,
                                 Function &Subject) {
  SmallVector<const FunctionDecl *> Sources{&Declared};
  for (unsigned Next = 0; Next != Sources.size(); ++Next)
    for (const CXXMethodDecl *Overridden : overriddenBy(*Sources[Next]))
      if (!llvm::is_contained(Sources, Overridden))
        Sources.push_back(Overridden);
  for (const FunctionDecl *Origin : llvm::reverse(Sources)) {
    const Contract Promised = Written.contractOf(*Origin);
    Subject.CallbackFree |= Promised.CallbackFree;
    for (const Annotation &Clause : Promised.Post)
      llvm::append_range(Subject.Post, BodyLowering(*this, Subject, &Declared)
                                           .contract(Clause, /*Post=*/true));
  }

  Subject.Pre = preconditions(Declared, Declared, Subject);
  auto Bases = overriddenBy(Declared);
  // An override without a body answers for nothing.
  for (std::size_t I = 0; I < Bases.size(); ++I)
    if (Bases[I]->getCanonicalDecl()->isPureVirtual())
      llvm::append_range(Bases, overriddenBy(*Bases[I]));
  if (!Subject.Pre.empty() &&
      (Bases.size() > 1 || !Written.contractOf(Declared).Pre.empty()))
    for (const CXXMethodDecl *Base : Bases)
      Subject.InheritedPre.push_back(preconditions(*Base, Declared, Subject));
}

void UnitLowering::nameMembers(const Expr &Condition, Clause &Subject) {
  auto Add = [](auto &Known, const auto *Member) {
    if (Member && !llvm::is_contained(Known, Member))
      Known.push_back(Member);
  };
  forEachNode(&Condition, [&](const Stmt &Node) {
    const Decl *Named = nullptr;
    if (const auto *Access = dyn_cast<MemberExpr>(&Node);
        Access && isOwnObject(*Access->getBase()))
      Named = Access->getMemberDecl();
    if (const auto *Call = dyn_cast<CXXOperatorCallExpr>(&Node);
        Call && isOwnObject(*Call->getArg(0)))
      Named = Call->getDirectCallee();
    if (const auto *Member = dyn_cast_or_null<FieldDecl>(Named))
      Add(Subject.NamedFields, field(*Member));
    if (const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Named))
      Add(Subject.NamedFunctions, &function(*Method));
    return true;
  });
}

void UnitLowering::lowerInvariant(const CXXRecordDecl &Record) {
  Class &Owner = classOf(Record);
  for (const Annotation &Next : llvm::to_vector(Written.invariantOf(Record))) {
    Function Frame;
    Frame.Owner = &Owner;
    Frame.This = Unit.Terms.variable("this", Sort::Address);
    Frame.Where = Source.locate(Next.Where);
    Frame.Result.Ty = Unit.voidType();
    for (auto &[Conjunct, Operand] :
         BodyLowering(*this, Frame, nullptr).predicates(Next)) {
      Clause Lowered{&Owner, Frame.This, std::move(Conjunct)};
      nameMembers(*Operand, Lowered);
      Lowered.Opaque = isa<RecoveryExpr>(Operand);
      if (Operand->getType()->isVoidType())
        addCheckerClauses(Owner, Lowered, *Operand);
      else
        Unit.addClause(Owner) = std::move(Lowered);
    }
  }
}

namespace {

/// The asserts that a checking function reaches through void functions.
struct CheckerAsserts {
  std::vector<const Predicate *> Asserts;
  /// Why there may be more.
  std::string Gap;
  llvm::DenseSet<const Function *> Seen;

  void collect(const Statements &Body) {
    forEachStatement(Body, [&](const Statement &Next) {
      if (const auto *Assert = Next.as<stmt::Assert>();
          Assert && llvm::none_of(Asserts, [&](const Predicate *Known) {
            return Known->Where.Caret == Assert->Condition.Where.Caret;
          }))
        Asserts.push_back(&Assert->Condition);
      const auto *Call = Next.as<stmt::Call>();
      const Function *Callee = Call ? Call->Callee : nullptr;
      if (!Callee || Callee->Result.Value || Callee->Library ||
          Callee->Kind == FunctionKind::Constructor ||
          Callee->Kind == FunctionKind::Destructor ||
          !Seen.insert(Callee).second)
        return;
      if (Callee->DroppedAssert)
        Gap = "the asserts of '" + Callee->ShortName + "' are compiled out";
      if (Callee->Body)
        collect(*Callee->Body);
      else if (Seen.size() == 1)
        Gap = "the body of '" + Callee->ShortName + "' is out of sight";
    });
  }
};

} // namespace

void UnitLowering::addCheckerClauses(Class &Owner, const Clause &Call,
                                     const Expr &Checker) {
  lowerPendingFunctions();
  CheckerAsserts Found;
  Found.collect(Call.Condition.Body);
  for (const Predicate *Assert : Found.Asserts) {
    Clause &Added = Unit.addClause(Owner) = Call;
    Added.Condition.Text = Assert->Text;
    Added.Condition.Where = Assert->Where;
    Added.OnlyAssert = Assert->Where;
  }
  if (!Found.Gap.empty()) {
    Predicate &Unknown = (Unit.addClause(Owner) = Call).Condition;
    Builder Code(Unit);
    Code.Where = Unknown.Where;
    Unknown.Body = Code.collect(
        [&] { Unknown.Value = Code.choose(Unit.boolType(), Found.Gap); });
  } else if (Found.Asserts.empty()) {
    error(Checker.getExprLoc(),
          "'" + Call.Condition.Text +
              "' returns void and has no asserts, so it states no invariant");
  }
}

} // namespace invar::lowering
