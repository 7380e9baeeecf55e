// Ways to an object's fields that the types of the IR do not show.

#include "Escapes.h"

#include "clang/AST/ParentMap.h"

namespace invar::lowering {
namespace {

/// How many variables and calls a value is followed through.
constexpr unsigned MaxHops = 4;

enum class Fate : std::uint8_t { Stays, Returned, Unknown };

QualType referent(QualType Ty) {
  return Ty->isPointerType() || Ty->isReferenceType() ? Ty->getPointeeType()
                                                      : Ty;
}

/// Follows a pointer, reference or pointer to member through one function.
class Uses {
public:
  Uses(const FunctionDecl &Around, unsigned Hops)
      : Parents(Around.getBody()), Hops(Hops) {
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Around))
      for (const CXXCtorInitializer *Initializer : Constructor->inits())
        Roots.push_back(Initializer->getInit());
    for (Stmt *Root : Roots)
      Parents.addStmt(Root);
    Roots.push_back(Around.getBody());
  }

  Fate of(const Expr &Value);

private:
  Fate of(const VarDecl &Variable);
  Fate ofArgument(const FunctionDecl *Callee, unsigned Index,
                  const Expr &Value);

  SmallVector<Stmt *> Roots;
  ParentMap Parents;
  unsigned Hops;
};

Fate Uses::of(const Expr &Value) {
  const Stmt *User = Parents.getParent(&Value);
  QualType Ty = Value.getType();
  if ((Ty->isMemberPointerType() ? Ty->getPointeeType() : referent(Ty))
          .isConstQualified() ||
      Ty->isBooleanType() || Ty->isVoidType())
    return Fate::Stays;
  if (!User)
    return Fate::Unknown;
  if (isa<MemberExpr, CompoundStmt>(User))
    return Fate::Stays;
  if (isa<ReturnStmt>(User))
    return Fate::Returned;
  if (isa<ParenExpr, CastExpr, FullExpr, UnaryOperator, ConditionalOperator,
          MaterializeTemporaryExpr, SubstNonTypeTemplateParmExpr>(User))
    return of(*cast<Expr>(User));
  if (const auto *Binary = dyn_cast<BinaryOperator>(User))
    return Binary->isPtrMemOp() || Binary->isComparisonOp() ? Fate::Stays
                                                            : Fate::Unknown;
  if (const auto *Declaration = dyn_cast<DeclStmt>(User))
    for (const Decl *Local : Declaration->decls())
      if (const auto *Variable = dyn_cast<VarDecl>(Local);
          Variable && Variable->getInit() == &Value)
        return of(*Variable);

  auto Position = [&](const auto &Call) {
    return llvm::find(Call.arguments(), &Value) - Call.arguments().begin();
  };
  if (const auto *Construct = dyn_cast<CXXConstructExpr>(User))
    return ofArgument(Construct->getConstructor(), Position(*Construct), Value);
  const auto *Call = dyn_cast<CallExpr>(User);
  if (!Call)
    return Fate::Unknown;
  if (Call->isCallToStdMove())
    return of(*Call);
  const FunctionDecl *Callee = Call->getDirectCallee();
  unsigned Index = Position(*Call);
  if (Callee && isa<CXXOperatorCallExpr>(Call) && hasTarget(*Callee) &&
      Index-- == 0)
    return Fate::Stays;
  return ofArgument(Callee, Index, Value);
}

Fate Uses::of(const VarDecl &Variable) {
  if (!Variable.hasLocalStorage() || Hops >= MaxHops)
    return Fate::Unknown;
  Fate Worst = Fate::Stays;
  ++Hops;
  for (const Stmt *Root : Roots)
    forEachNode(Root, [&](const Stmt &Node) {
      if (const auto *Name = dyn_cast<DeclRefExpr>(&Node);
          Name && Name->getDecl() == &Variable)
        Worst = std::max(Worst, of(*Name));
      return true;
    });
  --Hops;
  return Worst;
}

Fate Uses::ofArgument(const FunctionDecl *Callee, unsigned Index,
                      const Expr &Value) {
  if (!Callee)
    return Fate::Unknown;
  const auto *Constructor = dyn_cast<CXXConstructorDecl>(Callee);
  if ((Constructor && Constructor->isCopyOrMoveConstructor()) ||
      isMemberwise(*Callee))
    return Fate::Stays;
  if (inStandardNamespace(*Callee)) {
    // Of the standard library, only containers and wrappers keep things.
    bool Keeps =
        Value.getType()->isMemberPointerType()
            ? isa<CXXMethodDecl>(Callee) &&
                  Callee->getOverloadedOperator() != OO_Call
            : Constructor || Value.getType()->isPointerType() ||
                  llvm::is_contained({"ref", "tie"}, shortName(*Callee));
    return Keeps ? Fate::Unknown : Fate::Stays;
  }
  const FunctionDecl *Definition = Callee->getDefinition();
  const auto *Method = dyn_cast<CXXMethodDecl>(Callee);
  if (!Definition || !Definition->getBody() ||
      (Method && Method->isVirtual()) || Index >= Definition->getNumParams())
    return Fate::Unknown;
  return Uses(*Definition, Hops + 1).of(*Definition->getParamDecl(Index)) ==
                 Fate::Stays
             ? Fate::Stays
             : Fate::Unknown;
}

/// A non-public routine that is no more than a name for an expression.
const Expr *abbreviated(const FunctionDecl *Callee) {
  if (!Callee || !isa<CXXMethodDecl>(Callee) ||
      Callee->getAccess() == AS_public ||
      cast<CXXMethodDecl>(Callee)->isVirtual() || !Callee->getDefinition() ||
      !Callee->getDefinition()->getBody())
    return nullptr;
  return soleReturnValue(*Callee->getDefinition());
}

/// The conversion to a non-public base that Node is.
const CastExpr *toHiddenBase(const Expr *Node) {
  const auto *Cast = dyn_cast_or_null<CastExpr>(Node);
  if (!Cast || Cast->getCastKind() != CK_DerivedToBase)
    return nullptr;
  return llvm::any_of(Cast->path(),
                      [](const CXXBaseSpecifier *Step) {
                        return Step->getAccessSpecifier() != AS_public;
                      })
             ? Cast
             : nullptr;
}

const CastExpr *abbreviatedBase(const FunctionDecl *Callee) {
  const Expr *Value = abbreviated(Callee);
  return Value ? toHiddenBase(Value->IgnoreParens()) : nullptr;
}

const FieldDecl *hiddenMember(const Expr &Node) {
  const auto *Address = dyn_cast<UnaryOperator>(&Node);
  if (!Address || !Address->getType()->isMemberDataPointerType())
    return nullptr;
  const auto *Name = dyn_cast<DeclRefExpr>(Address->getSubExpr());
  const auto *Member = Name ? dyn_cast<FieldDecl>(Name->getDecl()) : nullptr;
  return Member && Member->getAccess() != AS_public ? Member : nullptr;
}

void collectFields(const Class &Of, SmallVectorImpl<const Field *> &Found) {
  for (const Class *Base : Of.Bases)
    collectFields(*Base, Found);
  llvm::append_range(Found, Of.Fields);
}

} // namespace

void Escapes::publish(Term Object, ArrayRef<const Field *> Members,
                      bool Certain, StringRef What) {
  if (Members.empty())
    return;
  TermPool &Terms = Code.Terms;
  Term When = Terms.differ(Object, Terms.null());
  if (!Certain)
    When = Terms.both(When, Code.choose(Host.Unit.boolType(),
                                        "invar does not follow where this " +
                                            What.str() + " goes"));
  Code.branch(When, [&] {
    for (const Field *Member : Members)
      if (!Member->Constant)
        Code.emit(stmt::Publish{{Terms.member(Object, *Member),
                                 Host.Unit.pointerTo(Member->Ty, true)}});
  });
}

void Escapes::evaluated(const Expr &Node, Term Value) {
  const FieldDecl *Member = hiddenMember(Node);
  const CastExpr *Base = toHiddenBase(&Node);
  if (Base && abbreviatedBase(Declared) == Base)
    return; // Its callers answer for it.
  if (const auto *Call = dyn_cast<CallExpr>(&Node))
    Base = abbreviatedBase(Call->getDirectCallee());
  if (!Value || Subject.Library || !(Base || Member))
    return;
  if (Base && !Host.containsAnnotated(referent(Base->getSubExpr()->getType())))
    return;
  Fate Goes = Declared && Declared->getBody() ? Uses(*Declared, 0).of(Node)
                                              : Fate::Unknown;
  if (Goes == Fate::Stays)
    return;
  bool Certain = Goes == Fate::Returned && Subject.Declared == Access::Public &&
                 !Subject.FileLocal && Subject.Kind != FunctionKind::Lambda;
  if (Base) {
    SmallVector<const Field *> Members;
    collectFields(*Host.type(referent(Base->getType()))->Record, Members);
    return publish(Value, Members, Certain, "reference to a non-public base");
  }
  if (const Field *Lowered = Host.field(*Member))
    publish(Code.choose(Host.Unit.pointerTo(Lowered->Owner->Ty, true)), Lowered,
            Certain, "pointer to a member");
}

void Escapes::mutableParts(const Argument &Pointer, bool Certain) {
  const Type &Ty = *Pointer.Ty;
  if (Ty.Kind != TypeKind::Pointer || Ty.Writable || !Ty.Element->Record ||
      Ty.Element->Record->Library || Subject.Library)
    return;
  QualType Source = Host.sourceType(Ty.Element);
  const CXXRecordDecl *Record =
      Source.isNull() ? nullptr : Source->getAsCXXRecordDecl();
  // The routines of an annotated class answer for what they change.
  if (!Record || !Record->hasDefinition() || !Record->hasMutableFields() ||
      Host.isAnnotated(*Record))
    return;
  auto Inner = [&](Term Address, const Type *Part) {
    mutableParts({Address, Host.Unit.pointerTo(Part, false)}, Certain);
  };
  for (const Class *Base : Ty.Element->Record->Bases)
    Inner(Pointer.Value, Base->Ty);
  SmallVector<const Field *> Members;
  for (const FieldDecl *Member : Record->getDefinition()->fields()) {
    const Field *Lowered = Host.field(*Member);
    if (!Lowered)
      continue;
    // A mutex, for one, has nothing for a clause to read.
    const Class *Of = Lowered->Ty->Record;
    if (!Member->isMutable())
      Inner(Code.Terms.member(Pointer.Value, *Lowered), Lowered->Ty);
    else if (!Of || !Of->Library || !Of->Fields.empty())
      Members.push_back(Lowered);
  }
  publish(Pointer.Value, Members, Certain, "reference to a mutable member");
}

} // namespace invar::lowering
