// The flags and pragmas that change what code means.

#include "Body.h"

#include "clang/Basic/TargetInfo.h"
#include "clang/Lex/Preprocessor.h"

#include <cmath>

namespace invar::lowering {

bool BodyLowering::wrapsSigned() const {
  // The arithmetic of a clause is exact.
  return !InClause && AST.getLangOpts().isSignedOverflowDefined();
}

static bool isProduct(const Expr *Node) {
  Node = Node->IgnoreParenImpCasts();
  if (const auto *Sign = dyn_cast<UnaryOperator>(Node);
      Sign && Sign->isArithmeticOp())
    return isProduct(Sign->getSubExpr());
  const auto *Binary = dyn_cast<BinaryOperator>(Node);
  return Binary &&
         (Binary->getOpcode() == BO_Mul || Binary->getOpcode() == BO_MulAssign);
}

/// Whether a product in Operation may be added to without being rounded first.
static bool mayBeFused(const Expr &Operation, FPOptions Mode,
                       const TargetInfo &Target) {
  if (Target.getTriple().isX86() && !Target.hasFeature("fma") &&
      !Target.hasFeature("fma4"))
    return false;
  if (Mode.allowFPContractAcrossStatement())
    return isProduct(&Operation);
  const auto *Sum = dyn_cast<BinaryOperator>(&Operation);
  return Mode.allowFPContractWithinStatement() && Sum &&
         llvm::is_contained({BO_Add, BO_Sub, BO_AddAssign, BO_SubAssign},
                            Sum->getOpcode()) &&
         (isProduct(Sum->getLHS()) || isProduct(Sum->getRHS()));
}

/// Completes "invar has no model of ..."; null if IEEE 754 decides the result.
static const char *licence(const Expr &Operation, const ASTContext &AST) {
  const FPOptions Mode = Operation.getFPFeaturesInEffect(AST.getLangOpts());
  if (Mode.getAllowFPReassociate() || Mode.getAllowReciprocal() ||
      Mode.getNoSignedZero() || Mode.getNoHonorNaNs() || Mode.getNoHonorInfs())
    return "arithmetic under -ffast-math or one of its parts";
  if (Mode.getRoundingMode() != llvm::RoundingMode::NearestTiesToEven)
    return "other ways of rounding, which -frounding-math allows";
  if (AST.getTargetInfo().getFPEvalMethod() == LangOptions::FEM_Extended)
    return "the excess precision of this target";
  if (mayBeFused(Operation, Mode, AST.getTargetInfo()))
    return "fused multiplication and addition; -ffp-contract=off rules it out";
  return nullptr;
}

Term BodyLowering::floatResult(const Expr &Operation, Term Exact) {
  const bool Narrow = Exact->Result == Sort::Float32;
  if (InClause || (!Narrow && Exact->Result != Sort::Float64))
    return Exact;
  const char *What = licence(Operation, AST);
  return What ? approximate(Host.Unit.floatType(Narrow ? 32 : 64), What)
              : Exact;
}

Term BodyLowering::floatComparison(const Expr &Operation, Term Left, Term Right,
                                   Term Exact) {
  if (InClause ||
      (Left->Result != Sort::Float32 && Left->Result != Sort::Float64))
    return Exact;
  const FPOptions Mode = Operation.getFPFeaturesInEffect(AST.getLangOpts());
  SmallVector<Term> Ignored;
  for (Term Side : {Left, Right}) {
    auto Equals = [&](Term Other) {
      return Terms.floatOp(Op::FloatEqual, {Side, Other});
    };
    if (Mode.getNoHonorNaNs())
      Ignored.push_back(Terms.negation(Equals(Side)));
    if (Mode.getNoHonorInfs())
      for (double Infinity : {HUGE_VAL, -HUGE_VAL})
        Ignored.push_back(Equals(Terms.floating(Infinity, Side->Result)));
  }
  if (Ignored.empty())
    return Exact;
  return Terms.ite(
      Terms.any(Ignored),
      approximate(Host.Unit.boolType(),
                  "comparing a NaN or an infinity under -ffinite-math-only"),
      Exact);
}

bool UnitLowering::dependsOnNDEBUG(SourceLocation Token) {
  if (Token.isInvalid())
    return false;
  const SourceManager &Sources = AST.getSourceManager();
  Token = Sources.getSpellingLoc(Token);
  auto [Entry, Fresh] = MentionsNDEBUG.try_emplace(Sources.getFileID(Token));
  if (Fresh)
    Entry->second = !Sources.isInSystemHeader(Token) &&
                    Sources.getBufferData(Entry->first).contains("NDEBUG");
  return Entry->second;
}

/// A release build may lack a guard of this function, or of a macro or a
/// constant that it uses.
void BodyLowering::discloseDebugCode() {
  if (Subject.Library || Host.Actions.PP.isMacroDefined("NDEBUG"))
    return;
  auto Depends = [&](const Stmt &Node) {
    if (const auto *Name = dyn_cast<DeclRefExpr>(&Node))
      return Name->isNonOdrUse() &&
             Host.dependsOnNDEBUG(Name->getDecl()->getLocation());
    return (isa<IntegerLiteral, CXXBoolLiteralExpr>(Node) ||
            !isa<Expr>(Node)) &&
           Node.getBeginLoc().isMacroID() &&
           Host.dependsOnNDEBUG(Node.getBeginLoc());
  };
  if (Host.dependsOnNDEBUG(Declared->getLocation()) ||
      containsNode(Declared->getBody(), Depends))
    Code.emit(stmt::Disclose{
        "code that depends on NDEBUG is compiled as if that were unset"});
}

} // namespace invar::lowering
