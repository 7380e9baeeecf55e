// Recovers the condition of an assert macro from its expansion.

#include "Body.h"

#include "clang/Basic/Builtins.h"
#include "clang/Lex/Lexer.h"

namespace invar::lowering {
namespace {

bool isAssertName(StringRef Name, const FrontendOptions &Options) {
  if (llvm::is_contained(Options.AssertMacros, Name))
    return true;
  if (Name.contains_insensitive("static_assert"))
    return false;
  if (Name.contains_insensitive("assert") || Name.contains("DCHECK"))
    return true;
  return llvm::any_of(
      std::initializer_list<StringRef>{"expects", "ensures", "precondition",
                                       "postcondition", "debug_check",
                                       "invariant"},
      [&](StringRef Word) { return Name.ends_with_insensitive(Word); });
}

/// One use of an assert macro.
class Expansion {
public:
  /// The outermost one that the first token of Node comes from.
  Expansion(const Stmt &Node, UnitLowering &Host)
      : Sources(Host.AST.getSourceManager()) {
    for (SourceLocation Where = Node.getBeginLoc(); Where.isMacroID();) {
      if (Sources.isMacroArgExpansion(Where)) {
        Where = Sources.getImmediateSpellingLoc(Where);
        continue;
      }
      StringRef Macro =
          Lexer::getImmediateMacroName(Where, Sources, Host.AST.getLangOpts());
      const CharSourceRange Written = Sources.getImmediateExpansionRange(Where);
      Where = Written.getBegin();
      if (isAssertName(Macro, Host.Options)) {
        Name = Macro;
        // A mere alias of a macro does not get its arguments.
        if (Use.isInvalid() || Written.getEnd() != Where)
          Use = Where;
      }
    }
  }

  explicit operator bool() const { return Use.isValid(); }
  std::optional<AssertedCondition> recover(const Stmt &Node) const;
  bool mentionsArgument(const Stmt *Node) const {
    return containsNode(
        Node, [&](const Stmt &Part) { return isArgument(Part.getBeginLoc()); });
  }

  /// Whether the macro's own text, rather than an argument, has such a part.
  bool writesItself(const Stmt &Node,
                    llvm::function_ref<bool(const Stmt *)> Wanted) const {
    return containsNode(&Node, [&](const Stmt &Part) {
      return Wanted(&Part) && !isArgument(Part.getBeginLoc());
    });
  }

  StringRef Name;
  SourceLocation Use;

private:
  bool isArgument(SourceLocation Where) const;
  std::optional<AssertedCondition> comparison(const Stmt &Node) const;
  std::optional<AssertedCondition> choice(const Expr *Test, const Stmt *Then,
                                          const Stmt *Else) const;
  std::optional<AssertedCondition> handlerCall(const CallExpr &Call) const;

  const SourceManager &Sources;
};

/// Whether a token was handed to this use of the macro, or comes from a macro
/// that was.
bool Expansion::isArgument(SourceLocation Where) const {
  bool Passed = false;
  while (Where.isMacroID()) {
    if (Sources.isMacroArgExpansion(Where)) {
      SourceLocation Parameter =
          Sources.getImmediateExpansionRange(Where).getBegin();
      Passed |= Parameter.isMacroID() &&
                Sources.getImmediateExpansionRange(Parameter).getBegin() == Use;
      Where = Sources.getImmediateSpellingLoc(Where);
    } else {
      Where = Sources.getImmediateExpansionRange(Where).getBegin();
    }
  }
  return Passed;
}

bool doesSomething(const Stmt *Node) {
  return containsNode(Node,
                      llvm::IsaPred<CallExpr, CXXConstructExpr, CXXThrowExpr,
                                    AsmStmt, ReturnStmt, GotoStmt>);
}

/// Leaves the code around it, or records the failure in a field.
bool carriesOn(const Stmt *Node) {
  const Expr *Target = nullptr;
  if (const auto *Step = dyn_cast<UnaryOperator>(Node);
      Step && Step->isIncrementDecrementOp())
    Target = Step->getSubExpr();
  if (const auto *Write = dyn_cast<BinaryOperator>(Node);
      Write && Write->isAssignmentOp())
    Target = Write->getLHS();
  return isa<ReturnStmt, GotoStmt>(Node) ||
         (Target && isa<MemberExpr>(Target->IgnoreParens()));
}

std::optional<AssertedCondition>
Expansion::choice(const Expr *Test, const Stmt *Then, const Stmt *Else) const {
  if (!Test || !mentionsArgument(Test) ||
      doesSomething(Then) == doesSomething(Else))
    return std::nullopt;
  return AssertedCondition{Test, doesSomething(Then)};
}

/// As in 'check(condition, "text", __LINE__)'.
std::optional<AssertedCondition>
Expansion::handlerCall(const CallExpr &Call) const {
  const FunctionDecl *Callee = Call.getDirectCallee();
  if (Callee && Callee->isNoReturn())
    return AssertedCondition{};
  if (Callee && Callee->getBuiltinID() == clang::Builtin::BI__builtin_assume)
    return AssertedCondition{Call.getArg(0)};
  for (const Expr *Operand : Call.arguments())
    if (Operand->getType()->isBooleanType() && mentionsArgument(Operand)) {
      AssertedCondition Found{Operand};
      for (const Expr *Other : Call.arguments())
        if (Other != Operand && mentionsArgument(Other) &&
            !isa<StringLiteral>(Other->IgnoreParenImpCasts()))
          Found.Others.push_back(Other);
      return Found;
    }
  return std::nullopt;
}

/// As in 'DCHECK_LE(a, b)', whose expansion may hide the operator in a call.
std::optional<AssertedCondition> Expansion::comparison(const Stmt &Node) const {
  auto Kind =
      llvm::StringSwitch<std::optional<BinaryOperatorKind>>(Name.take_back(3))
          .CaseLower("_eq", BO_EQ)
          .CaseLower("_ne", BO_NE)
          .CaseLower("_lt", BO_LT)
          .CaseLower("_le", BO_LE)
          .CaseLower("_gt", BO_GT)
          .CaseLower("_ge", BO_GE)
          .Default(std::nullopt);
  if (!Kind || !doesSomething(&Node))
    return std::nullopt;
  SmallVector<const Expr *> Operands;
  auto WrittenAt = [&](const Expr *Operand) {
    return Sources.getFileLoc(Operand->getBeginLoc());
  };
  auto Inside = [&](const Stmt &Part) {
    return isArgument(Part.getBeginLoc()) && isArgument(Part.getEndLoc());
  };
  forEachNode(&Node, [&](const Stmt &Part) {
    const auto *Operand = dyn_cast<Expr>(&Part);
    if (!Operand || !Inside(Part) || Operand->IgnoreImplicit() != Operand)
      return true;
    // The macro's own operator between its two arguments.
    if (isa<BinaryOperator, CXXOperatorCallExpr>(Part) &&
        !isArgument(Operand->getExprLoc()))
      return true;
    if (!isa<StringLiteral>(Part) &&
        (Operands.empty() || WrittenAt(Operands.back()) != WrittenAt(Operand)))
      Operands.push_back(Operand);
    return false;
  });
  if (Operands.size() < 2 || !(WrittenAt(Operands[0]) < WrittenAt(Operands[1])))
    return std::nullopt;
  QualType Left = Operands[0]->getType(), Right = Operands[1]->getType();
  if ((Left->isIntegralOrEnumerationType() &&
       Right->isIntegralOrEnumerationType()) ||
      (Left->hasPointerRepresentation() && Right->hasPointerRepresentation()) ||
      (Left->isRealFloatingType() && Left->getCanonicalTypeUnqualified() ==
                                         Right->getCanonicalTypeUnqualified()))
    return AssertedCondition{Operands[0], false, Operands[1], *Kind};
  return std::nullopt;
}

std::optional<AssertedCondition> Expansion::recover(const Stmt &Node) const {
  std::optional<AssertedCondition> Found;
  const Stmt *Bare =
      isa<Expr>(Node) ? cast<Expr>(Node).IgnoreParenCasts() : &Node;
  if (const auto *If = dyn_cast<IfStmt>(Bare)) {
    if (!If->getInit() && !If->getConditionVariable())
      Found = choice(If->getCond(), If->getThen(), If->getElse());
  } else if (const auto *Choice = dyn_cast<ConditionalOperator>(Bare)) {
    Found = choice(Choice->getCond(), Choice->getTrueExpr(),
                   Choice->getFalseExpr());
  } else if (const auto *While = dyn_cast<WhileStmt>(Bare)) {
    if (!While->getConditionVariable())
      Found = choice(While->getCond(), While->getBody(), nullptr);
  } else if (const auto *Logical = dyn_cast<BinaryOperator>(Bare);
             Logical && Logical->isLogicalOp()) {
    Found = Logical->getOpcode() == BO_LOr
                ? choice(Logical->getLHS(), nullptr, Logical->getRHS())
                : choice(Logical->getLHS(), Logical->getRHS(), nullptr);
  } else if (const auto *Call = dyn_cast<CallExpr>(Bare)) {
    Found = handlerCall(*Call);
  }
  // Operands that are compared as written keep their usual conversions.
  if (Found && Found->Condition &&
      containsNode(Found->Condition, [&](const Stmt &Part) {
        const auto *Compare = dyn_cast<BinaryOperator>(&Part);
        return Compare && Compare->isComparisonOp();
      }))
    return Found;
  std::optional<AssertedCondition> Compared = comparison(*Bare);
  return Compared ? Compared : Found;
}

/// Peels off what a macro puts around a condition.
void simplify(AssertedCondition &Asserted) {
  for (;;) {
    const Expr *Bare = Asserted.Condition->IgnoreParens();
    const auto *Cast = dyn_cast<CastExpr>(Bare);
    const auto *Unary = dyn_cast<UnaryOperator>(Bare);
    const auto *Call = dyn_cast<CallExpr>(Bare);
    if (const auto *Full = dyn_cast<FullExpr>(Bare)) {
      Asserted.Condition = Full->getSubExpr();
    } else if (Cast && (Cast->getType()->isBooleanType() ||
                        Cast->getSubExpr()->getType()->isBooleanType())) {
      Asserted.Condition = Cast->getSubExpr();
    } else if (Unary && Unary->getOpcode() == UO_LNot &&
               (Asserted.Negated ||
                isa<UnaryOperator>(
                    Unary->getSubExpr()->IgnoreParenImpCasts()))) {
      Asserted.Condition = Unary->getSubExpr();
      Asserted.Negated = !Asserted.Negated;
    } else if (Call &&
               Call->getBuiltinCallee() == clang::Builtin::BI__builtin_expect) {
      Asserted.Condition = Call->getArg(0);
    } else {
      Asserted.Condition = Bare;
      return;
    }
  }
}

/// A macro that expands to nothing leaves only its semicolon.
bool followsEmptyAssert(const NullStmt &Null, UnitLowering &Host) {
  if (!Null.hasLeadingEmptyMacro() || Null.getSemiLoc().isMacroID())
    return false;
  const SourceManager &Sources = Host.AST.getSourceManager();
  auto [File, Offset] = Sources.getDecomposedLoc(Null.getSemiLoc());
  StringRef Before = Sources.getBufferData(File).take_front(Offset);
  StringRef Start = Before.substr(Before.find_last_of(";{}\n") + 1).ltrim();
  return isAssertName(
      Start.take_until([](char Next) { return Next == '('; }).rtrim(),
      Host.Options);
}

/// The condition of what the C library's 'assert' expands to, which is all that
/// is left of it in preprocessed input. Null for anything else.
const Expr *conditionOfExpandedAssert(const Stmt &Node) {
  const auto *Whole = dyn_cast<Expr>(&Node);
  const auto *Choice = Whole ? dyn_cast<ConditionalOperator>(
                                   Whole->IgnoreImplicit()->IgnoreParens())
                             : nullptr;
  if (!Choice || !isa<CXXFunctionalCastExpr>(Choice->getTrueExpr()) ||
      !isa<IntegerLiteral>(Choice->getTrueExpr()->IgnoreCasts()))
    return nullptr;
  const auto *Failure = dyn_cast<CallExpr>(Choice->getFalseExpr());
  const FunctionDecl *Callee = Failure ? Failure->getDirectCallee() : nullptr;
  return Callee && Callee->isExternC() && Callee->getIdentifier() &&
                 Callee->getName() == "__assert_fail"
             ? Choice->getCond()
             : nullptr;
}

} // namespace

bool BodyLowering::assertion(const Stmt &Node) {
  if (const Expr *Condition = conditionOfExpandedAssert(Node);
      Condition && !Node.getBeginLoc().isMacroID()) {
    Locate At(*this, Node.getSourceRange());
    emitAssert(AssertedCondition{Condition});
    return true;
  }
  if (const auto *Null = dyn_cast<NullStmt>(&Node);
      Null && followsEmptyAssert(*Null, Host) && !Subject.DroppedAssert)
    Subject.DroppedAssert = Code.Where;
  if (!Node.getBeginLoc().isMacroID() || isa<DeclStmt>(Node))
    return false;
  Expansion Macro(Node, Host);
  if (!Macro)
    return false;
  // A check that the program carries on from is there in every build.
  bool Named = llvm::is_contained(Host.Options.AssertMacros, Macro.Name);
  bool Throws = Macro.writesItself(Node, llvm::IsaPred<CXXThrowExpr>);
  if (!Named && (Macro.writesItself(Node, carriesOn) ||
                 (Throws && !Macro.Name.contains_insensitive("assert"))))
    return false;

  if (std::optional<AssertedCondition> Asserted = Macro.recover(Node)) {
    Locate At(*this, Node.getSourceRange());
    emitAssert(*Asserted);
    // One that throws is both an assert and a way out.
    if (Throws && !Named && !Macro.Name.contains_insensitive("debug"))
      return false;
    if (Throws)
      Code.emit(stmt::Disclose{"the exception that '" + Macro.Name.str() +
                               "' throws on failure ends the program"});
    return true;
  }
  bool Outermost = std::exchange(LastAssert, Macro.Use) != Macro.Use;
  if (Outermost && !doesSomething(&Node) && !Subject.DroppedAssert)
    Subject.DroppedAssert = Host.Source.locate(Macro.Use);
  return false;
}

void BodyLowering::emitAssert(AssertedCondition Asserted) {
  // A library's asserts are its own business.
  if (Subject.Library)
    return;
  if (!Asserted.Condition)
    return Code.emit(
        stmt::Assert{{{}, Terms.boolean(false), "false", "", Code.Where}});
  if (Asserted.Bound) {
    Predicate Compared{
        {},
        nullptr,
        Host.Source.text(*Asserted.Condition) + " " +
            BinaryOperator::getOpcodeStr(Asserted.Comparison).str() + " " +
            Host.Source.text(*Asserted.Bound),
        "",
        Host.Source.locate(
            {Asserted.Condition->getBeginLoc(), Asserted.Bound->getEndLoc()})};
    auto Number = [&](const Expr *Operand) {
      Term Value = value(Operand);
      return Value->isBool() ? convert(Value, AST.BoolTy, AST.IntTy) : Value;
    };
    Compared.Body = Code.collect([&] {
      fullExpression([&] {
        Term Left = Number(Asserted.Condition);
        Compared.Value =
            compare(Asserted.Comparison, Left, Number(Asserted.Bound));
      });
    });
    return Code.emit(stmt::Assert{std::move(Compared)});
  }

  simplify(Asserted);
  std::vector<Predicate> Parts;
  if (Asserted.Negated)
    Parts.push_back(predicate(*Asserted.Condition, /*Negated=*/true));
  else
    for (const Expr *Conjunct : conjunctsOf(*Asserted.Condition))
      if (Parts.empty() || !isa<StringLiteral>(Conjunct->IgnoreParenImpCasts()))
        Parts.push_back(predicate(*Conjunct));
  for (const Expr *Other : Asserted.Others)
    llvm::append_range(Parts.back().Body, Code.collect([&] {
      fullExpression([&] { discard(Other); });
    }));
  for (Predicate &Part : Parts)
    Code.emit(stmt::Assert{std::move(Part)});
}

} // namespace invar::lowering
