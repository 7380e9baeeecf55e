// Substitutes template arguments into a clause.

#include "ClauseInstantiation.h"

#include "ClauseContext.h"
#include "Complain.h"

#include "clang/AST/ASTLambda.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/Sema/Template.h"
#include "llvm/ADT/MapVector.h"

using namespace clang;

namespace invar {

/// What this very declaration was instantiated from, if anything.
static const FunctionDecl *patternOf(const FunctionDecl &Function) {
  if (const FunctionDecl *Pattern = Function.getTemplateInstantiationPattern())
    return Pattern;
  // A member that is specialized was still declared by its class template.
  if (const FunctionDecl *Member = Function.getInstantiatedFromMemberFunction())
    return Member;
  const FunctionTemplateDecl *Template =
      Function.getDescribedFunctionTemplate();
  if (!Template)
    return Function.getInstantiatedFromDecl();
  const FunctionTemplateDecl *From =
      Template->getInstantiatedFromMemberTemplate();
  return From && !Template->isMemberSpecialization() ? From->getTemplatedDecl()
                                                     : nullptr;
}

/// Of a friend that a class template defines, only one declaration knows.
static const FunctionDecl *instantiatedRedeclaration(const FunctionDecl &Any) {
  if (patternOf(Any))
    return &Any;
  for (const FunctionDecl *Other : Any.redecls())
    if (Other->getFriendObjectKind() && patternOf(*Other))
      return Other;
  return nullptr;
}

const NamedDecl &originOf(const NamedDecl &Entity) {
  const NamedDecl *Pattern = nullptr;
  if (const auto *Class = dyn_cast<CXXRecordDecl>(&Entity))
    Pattern = Class->getTemplateInstantiationPattern();
  else if (const auto *Function = dyn_cast<FunctionDecl>(&Entity))
    if (const FunctionDecl *Instance = instantiatedRedeclaration(*Function))
      Pattern = patternOf(*Instance);
  if (Pattern && !declaresSameEntity(Pattern, &Entity))
    return originOf(*Pattern);
  return *cast<NamedDecl>(Entity.getCanonicalDecl());
}

namespace {

/// Tells substitution what the locals of a template have become. The compiler
/// knew while it instantiated the body, and has forgotten.
class LocalMapping {
public:
  LocalMapping(Sema &Actions, const MultiLevelTemplateArgumentList &Arguments)
      : Actions(Actions), Arguments(Arguments), Scope(Actions) {}

  /// Covers Pattern and the functions around it.
  void map(const NamedDecl &Pattern, NamedDecl &Instance);
  void map(const Decl &Pattern, llvm::ArrayRef<Decl *> Instances);
  bool covers(const Decl &Pattern) const { return Mapped.contains(&Pattern); }

private:
  void mapParameters(const FunctionDecl &Pattern, FunctionDecl &Instance);
  void mapLocals(const FunctionDecl &Pattern, FunctionDecl &Instance);

  Sema &Actions;
  const MultiLevelTemplateArgumentList &Arguments;
  LocalInstantiationScope Scope;
  llvm::DenseSet<const Decl *> Mapped;
};

/// An instantiation has the place and the kind of what it was made from.
using LocalsByPlace = llvm::MapVector<std::pair<SourceLocation, unsigned>,
                                      llvm::SmallVector<Decl *, 1>>;

} // namespace

static LocalsByPlace localsOf(const FunctionDecl &Function) {
  LocalsByPlace Locals;
  auto Add = [&](Decl *Local) {
    auto &Same = Locals[{Local->getLocation(), Local->getKind()}];
    if (!isa<ParmVarDecl>(Local) && !llvm::is_contained(Same, Local))
      Same.push_back(Local);
  };
  for (Decl *Local : Function.decls()) {
    Add(Local);
    if (auto *Group = dyn_cast<DecompositionDecl>(Local))
      llvm::for_each(Group->bindings(), Add);
  }
  if (isLambdaCallOperator(&Function))
    for (const LambdaCapture &Capture :
         cast<CXXMethodDecl>(Function).getParent()->captures())
      if (Capture.capturesVariable() &&
          Capture.getCapturedVar()->isInitCapture())
        Add(Capture.getCapturedVar());
  return Locals;
}

void LocalMapping::map(const Decl &Pattern, llvm::ArrayRef<Decl *> Instances) {
  if (!Mapped.insert(&Pattern).second)
    return;
  if (!Pattern.isParameterPack())
    return Scope.InstantiatedLocal(&Pattern, Instances.front());
  Scope.MakeInstantiatedLocalArgPack(&Pattern);
  for (Decl *Element : Instances)
    Scope.InstantiatedLocalPackArg(&Pattern, cast<VarDecl>(Element));
}

void LocalMapping::mapParameters(const FunctionDecl &Pattern,
                                 FunctionDecl &Instance) {
  llvm::SmallVector<Decl *> All(Instance.parameters());
  llvm::ArrayRef<Decl *> Rest = All;
  for (const ParmVarDecl *Parameter : Pattern.parameters()) {
    unsigned Count = 1;
    if (Parameter->isParameterPack()) {
      UnsignedOrNone Size =
          Actions.getNumArgumentsInExpansion(Parameter->getType(), Arguments);
      Count = Size ? *Size : 0;
    }
    map(*Parameter, Rest.take_front(Count));
    Rest = Rest.drop_front(Count);
  }
}

void LocalMapping::mapLocals(const FunctionDecl &Pattern,
                             FunctionDecl &Instance) {
  LocalsByPlace Instances = localsOf(Instance);
  for (const auto &[Place, Locals] : localsOf(Pattern)) {
    llvm::ArrayRef<Decl *> Found = Instances[Place];
    if (Locals.size() == 1 && isa<VarDecl>(Locals[0]) &&
        Locals[0]->isParameterPack())
      map(*Locals[0], Found);
    else
      for (auto [Local, Made] : llvm::zip(Locals, Found))
        if (!Local->isParameterPack())
          map(*Local, Made);
  }
}

void LocalMapping::map(const NamedDecl &Pattern, NamedDecl &Instance) {
  const Decl *From = &Pattern;
  Decl *To = &Instance;
  while (From && To && From != To) {
    if (const auto *Function = dyn_cast<FunctionDecl>(From)) {
      mapParameters(*Function, cast<FunctionDecl>(*To));
      mapLocals(*Function, cast<FunctionDecl>(*To));
    }
    From = cast_or_null<Decl>(From->getParentFunctionOrMethod(true));
    To = cast_or_null<Decl>(To->getParentFunctionOrMethod(true));
  }
}

/// Reports a local that Clause names and whose instantiation was not found.
static bool coversLocals(Sema &Actions, const Attachment &Clause,
                         const LocalMapping &Locals) {
  for (const std::vector<NamedDecl *> &Block : Clause.Blocks)
    for (const NamedDecl *Local : Block) {
      const DeclContext *Home = Local->getDeclContext();
      if (Local->getIdentifier() && Home->isFunctionOrMethod() &&
          Home->isDependentContext() && !isa<BaseUsingDecl>(Local) &&
          !Locals.covers(*Local)) {
        complain(Actions, Clause.Written->Where,
                 "a clause in a template cannot use the local %0")
            << Local;
        return false;
      }
    }
  return true;
}

static MultiLevelTemplateArgumentList argumentsOf(Sema &Actions,
                                                  NamedDecl &Instance) {
  if (auto *Method = dyn_cast<CXXMethodDecl>(&Instance);
      Method &&
      Method->getTemplateSpecializationKind() == TSK_ExplicitSpecialization)
    return argumentsOf(Actions, *Method->getParent());
  // Only for a constraint does Clang look further out than a generic lambda.
  bool InGenericLambda =
      llvm::any_of(lexicalNest(Instance), [](DeclContext *Level) {
        return isGenericLambdaCallOperatorSpecialization(Level);
      });
  return Actions.getTemplateInstantiationArgs(
      &Instance, Instance.getLexicalDeclContext(), /*Final=*/false,
      /*Innermost=*/std::nullopt, /*RelativeToPrimary=*/false,
      /*Pattern=*/nullptr, /*ForConstraintInstantiation=*/InGenericLambda);
}

static SourceLocation pointOfInstantiation(const NamedDecl &Instance) {
  SourceLocation Point;
  if (const auto *Function = dyn_cast<FunctionDecl>(&Instance))
    Point = Function->getPointOfInstantiation();
  else if (const auto *Class =
               dyn_cast<ClassTemplateSpecializationDecl>(&Instance))
    Point = Class->getPointOfInstantiation();
  return Point.isValid() ? Point : Instance.getLocation();
}

std::optional<Annotation> instantiateClause(Sema &Actions,
                                            const Attachment &Clause,
                                            const Annotation &Dependent,
                                            const NamedDecl &Instance) {
  auto *Owner = const_cast<NamedDecl *>(&Instance);
  if (const auto *Function = dyn_cast<FunctionDecl>(Owner))
    if (const FunctionDecl *Known = instantiatedRedeclaration(*Function))
      Owner = const_cast<FunctionDecl *>(Known);

  DiagnosticErrorTrap Errors(Actions.Diags);
  Sema::InstantiatingTemplate Note(Actions, pointOfInstantiation(*Owner),
                                   Owner);
  MultiLevelTemplateArgumentList Arguments = argumentsOf(Actions, *Owner);
  LocalMapping Locals(Actions, Arguments);
  Locals.map(*Clause.Owner, *Owner);
  if (Note.isInvalid() || !coversLocals(Actions, Clause, Locals))
    return std::nullopt;

  ClauseContext Context(Actions, Clause, *Owner);
  Annotation Concrete = Dependent;
  if (const VarDecl *Pattern = Dependent.Result) {
    VarDecl *Result =
        Context.declareResult(Pattern->getIdentifier(), Pattern->getLocation());
    if (!Result)
      return std::nullopt;
    Locals.map(*Pattern, {Result});
    Concrete.Result = Result;
  }
  Sema::LocalEagerInstantiationScope LocalClasses(Actions, /*AtEndOfTU=*/true);
  Concrete.Condition = Context.finishCondition(
      Actions.SubstExpr(const_cast<Expr *>(Dependent.Condition), Arguments));
  LocalClasses.perform();
  if (!Errors.hasErrorOccurred() &&
      (!Concrete.Condition || Concrete.Condition->isInstantiationDependent()))
    complain(Actions, Dependent.Where, "this clause cannot be instantiated");
  if (Errors.hasErrorOccurred())
    return std::nullopt;
  return Concrete;
}

} // namespace invar
