// The annotations of one translation unit, parsed and instantiated.

#include "UnitAnnotations.h"

#include "ClauseContext.h"
#include "ClauseInstantiation.h"
#include "ClauseParser.h"
#include "Complain.h"
#include "IncompleteClauses.h"
#include "SilentAttempt.h"

#include "clang/AST/ASTConcept.h"
#include "clang/AST/ASTLambda.h"
#include "clang/Parse/Parser.h"
#include "clang/Sema/EnterExpressionEvaluationContext.h"
#include "llvm/ADT/SetVector.h"

using namespace clang;

namespace invar {

/// The tokens of a function's clause, with positions for the names that may
/// differ from one declaration to the next.
static std::vector<std::string>
wordingOf(const Attachment &Clause, const Annotation &Value, Preprocessor &PP) {
  llvm::DenseMap<const IdentifierInfo *, std::string> Positions;
  for (const ParmVarDecl *Parameter :
       cast<FunctionDecl>(Clause.Owner)->parameters())
    Positions[Parameter->getIdentifier()] =
        "#" + std::to_string(Parameter->getFunctionScopeIndex());
  if (Value.Result)
    Positions[Value.Result->getIdentifier()] = "#result";

  std::vector<std::string> Words{Clause.Written->Name.str()};
  bool IsMember = false;
  for (const Token &Word : Clause.Written->Arguments) {
    if (Word.is(tok::identifier) && !IsMember &&
        Positions.contains(Word.getIdentifierInfo()))
      Words.push_back(Positions[Word.getIdentifierInfo()]);
    else if (!Word.isAnnotation())
      Words.push_back(PP.getSpelling(Word));
    IsMember = Word.isOneOf(tok::period, tok::arrow, tok::coloncolon);
  }
  return Words;
}

/// Reports a clause that is not.
static bool isWithinLimits(const WrittenAttribute &Clause,
                           const FrontendOptions &Options, Sema &Actions) {
  if (Clause.Arguments.size() > Options.ClauseSize) {
    complain(Actions, Clause.Where,
             "this clause has more than %0 tokens; split it, or raise "
             "--clause-size")
        << Options.ClauseSize;
    return false;
  }
  std::int64_t Depth = 0;
  for (const Token &Word : Clause.Arguments) {
    Depth += Word.isOneOf(tok::l_paren, tok::l_square, tok::l_brace);
    Depth -= Word.isOneOf(tok::r_paren, tok::r_square, tok::r_brace);
    if (Depth > Options.NestingDepth) {
      complain(Actions, Word.getLocation(),
               "this clause nests more than %0 deep; --nesting-depth raises "
               "the limit")
          << Options.NestingDepth;
      return false;
    }
  }
  return true;
}

/// Null if the class has none. A member of an anonymous union or struct is one
/// of the class around it.
static CXXRecordDecl *namedDefinitionOf(CXXRecordDecl *Class) {
  while (Class->isAnonymousStructOrUnion() && Class->getParent()->isRecord())
    Class = cast<CXXRecordDecl>(Class->getParent());
  return Class->getDefinition();
}

static bool containsErrors(const Stmt *Root) {
  if (const auto *Expression = dyn_cast_or_null<Expr>(Root))
    return Expression->containsErrors();
  return Root && llvm::any_of(Root->children(), containsErrors);
}

/// False for a loop in a discarded branch of 'if constexpr'.
static bool hasStatementAt(const Stmt *Root, SourceLocation Where) {
  if (!Root || isa<Expr>(Root))
    return false;
  return Root->getBeginLoc() == Where ||
         llvm::any_of(Root->children(), [&](const Stmt *Child) {
           return hasStatementAt(Child, Where);
         });
}

UnitAnnotations::UnitAnnotations(Parser &Parser, AttributeCapture &Capture,
                                 const Definitions &Defined,
                                 const FrontendOptions &Options)
    : Actions(Parser.getActions()), Defined(Defined), Options(Options),
      Old(Actions), Runaways(Actions, Options.InstanceLimit) {
  for (std::size_t I = 0; I != Capture.attachments().size(); ++I)
    add(Parser, Capture, Capture.attachments()[I]);
}

void UnitAnnotations::add(Parser &Parser, AttributeCapture &Capture,
                          Attachment Clause) {
  if (auto *Class = dyn_cast<CXXRecordDecl>(Clause.Owner)) {
    Clause.Owner = namedDefinitionOf(Class);
    if (!Clause.Owner) {
      complain(Actions, Clause.Written->Where,
               "%0 is not defined here; put its invariant on its definition")
          << Class;
      return;
    }
  }
  if (!isWithinLimits(*Clause.Written, Options, Actions))
    return;
  std::optional<Annotation> Value = Annotation{};
  if (Clause.Written->Kind != AttributeKind::CallbackFree)
    Value = parseAroundIncompleteTypes(Parser, Capture, Old, Clause);
  if (!Value)
    Value = parseClause(Parser, Capture, Old, Clause);
  if (!Value)
    return;

  std::vector<ParsedClause> &Known = Clauses[Clause.Owner->getCanonicalDecl()];
  if (Known.empty())
    Owners.push_back(Clause.Owner);
  auto IsRepeated = [&](const ParsedClause &Earlier) {
    return Earlier.Source.Owner != Clause.Owner && !Clause.Loop &&
           wordingOf(Earlier.Source, Earlier.Value, Actions.PP) ==
               wordingOf(Clause, *Value, Actions.PP);
  };
  if (llvm::none_of(Known, IsRepeated))
    Known.push_back({std::move(Clause), std::move(*Value)});
}

/// Calls Visit on the clauses written on Entity and on those of its template.
template <class Map, class Visitor>
static void forEachClause(const Map &Clauses, const NamedDecl &Entity,
                          Visitor Visit) {
  if (cast<DeclContext>(Entity).isDependentContext())
    return;
  llvm::SmallSetVector<const Decl *, 2> Keys;
  Keys.insert(&originOf(Entity));
  Keys.insert(Entity.getCanonicalDecl());
  for (const Decl *Key : Keys)
    if (auto Found = Clauses.find(Key); Found != Clauses.end())
      llvm::for_each(Found->second, Visit);
}

void UnitAnnotations::append(const ParsedClause &Clause,
                             const NamedDecl &Entity,
                             std::vector<Annotation> &List) {
  if (!cast<DeclContext>(Clause.Source.Owner)->isDependentContext())
    List.push_back(Clause.Value);
  else if (std::optional<Annotation> Concrete =
               instantiateClause(Actions, Clause.Source, Clause.Value, Entity))
    List.push_back(std::move(*Concrete));
}

std::vector<const CXXRecordDecl *> UnitAnnotations::annotatedClasses() {
  llvm::SetVector<const CXXRecordDecl *, std::vector<const CXXRecordDecl *>>
      Annotated;
  for (const CXXRecordDecl *Class : Defined.Classes)
    if (!Class->isInvalidDecl())
      forEachClause(Clauses, *Class,
                    [&](const ParsedClause &) { Annotated.insert(Class); });
  return Annotated.takeVector();
}

/// Whether Level is dependent in its own right, and not only as a member.
static bool needsInstantiation(const DeclContext &Level) {
  if (const auto *Class = dyn_cast<CXXRecordDecl>(&Level))
    return Class->isDependentContext() && !Class->isLambda();
  const auto *Function = dyn_cast<FunctionDecl>(&Level);
  return Function && Function->getDescribedFunctionTemplate() &&
         Function->isDefined();
}

std::vector<const NamedDecl *> UnitAnnotations::uninstantiated() {
  llvm::DenseSet<const Decl *> Instantiated;
  auto Note = [&](const auto *Entity) {
    if (!Entity->isDependentContext())
      Instantiated.insert(&originOf(*Entity));
  };
  llvm::for_each(Defined.Classes, Note);
  llvm::for_each(Defined.InstantiatedFunctions, Note);

  llvm::SetVector<const NamedDecl *, std::vector<const NamedDecl *>> Missing;
  for (NamedDecl *Owner : Owners) {
    const Decl *Outermost = nullptr;
    for (auto *Level = cast<DeclContext>(Owner); Level;
         Level = Level->getLookupParent())
      if (const Decl *Entity = cast<Decl>(Level);
          needsInstantiation(*Level) &&
          !Instantiated.contains(Entity->getCanonicalDecl()))
        Outermost = Entity;
    if (Outermost)
      Missing.insert(cast<NamedDecl>(Outermost));
  }
  return Missing.takeVector();
}

llvm::ArrayRef<Annotation>
UnitAnnotations::invariantOf(const CXXRecordDecl &Record) {
  const CXXRecordDecl *Class = Record.getDefinition();
  if (!Class || Class->isInvalidDecl())
    return {};
  auto [Entry, IsNew] = Invariants.try_emplace(Class);
  std::vector<Annotation> &List = Entry->second;
  if (IsNew)
    forEachClause(Clauses, *Class, [&](const ParsedClause &Clause) {
      append(Clause, *Class, List);
    });
  return List;
}

const Contract &UnitAnnotations::contractOf(const FunctionDecl &Function) {
  auto [Entry, IsNew] = Contracts.try_emplace(Function.getCanonicalDecl());
  Contract &Result = Entry->second;
  if (!IsNew)
    return Result;
  // Like its body, the contract of an unused member need not compile.
  std::optional<SilentAttempt> Attempt;
  if (!Function.isReferenced() && !Function.isDefined())
    Attempt.emplace(Actions.Diags);
  forEachClause(Clauses, Function, [&](const ParsedClause &Clause) {
    AttributeKind Kind = Clause.Source.Written->Kind;
    if (Kind == AttributeKind::CallbackFree)
      Result.CallbackFree = true;
    else if (Kind != AttributeKind::Invariant)
      append(Clause, Function,
             Kind == AttributeKind::Pre ? Result.Pre : Result.Post);
  });
  if (Attempt && Attempt->failed())
    Bodies[Function.getCanonicalDecl()] = nullptr;
  return Result;
}

llvm::ArrayRef<Annotation>
UnitAnnotations::invariantOf(const Stmt &Loop, const FunctionDecl &Within) {
  const FunctionDecl *Function = Within.getDefinition();
  if (!Function)
    return {};
  auto [Entry, IsNew] =
      LoopInvariants.try_emplace({Function, Loop.getBeginLoc()});
  std::vector<Annotation> &List = Entry->second;
  if (IsNew)
    forEachClause(Clauses, *Function, [&](const ParsedClause &Clause) {
      if (Clause.Source.Loop &&
          Clause.Source.Loop->getBeginLoc() == Loop.getBeginLoc())
        append(Clause, *Function, List);
    });
  return List;
}

const Expr *UnitAnnotations::oldOperand(const Expr &Candidate) {
  return Old.operandOf(Candidate);
}

const FunctionDecl *
UnitAnnotations::definitionOf(const FunctionDecl &Function) {
  const Decl *Key = Function.getCanonicalDecl();
  if (auto Known = Bodies.find(Key); Known != Bodies.end())
    return Known->second;
  const FunctionDecl *Definition = nullptr;
  if (!Function.hasBody(Definition))
    Definition = define(const_cast<FunctionDecl &>(Function));
  // An earlier silent attempt may have left a broken body behind.
  if (Definition &&
      (Definition->isInvalidDecl() || containsErrors(Definition->getBody())))
    Definition = nullptr;
  return Bodies[Key] = Definition;
}

const FunctionDecl *UnitAnnotations::define(FunctionDecl &Function) {
  if (Function.isDeleted() || Function.isDependentContext() ||
      Function.isInvalidDecl() ||
      (!Function.isDefaulted() && !Function.isImplicitlyInstantiable()))
    return nullptr;
  SilentAttempt Attempt(Actions.Diags);
  SourceLocation Where = Function.getLocation();
  if (ConstraintSatisfaction Constraints;
      Function.getTrailingRequiresClause() &&
      (Actions.CheckFunctionConstraints(&Function, Constraints, Where) ||
       !Constraints.IsSatisfied))
    return nullptr;

  if (Function.isDefaulted()) {
    EnterExpressionEvaluationContext Evaluated(
        Actions, Sema::ExpressionEvaluationContext::PotentiallyEvaluated);
    Actions.MarkFunctionReferenced(Where, &Function);
  } else {
    Runaways.instantiate(Function);
  }
  const FunctionDecl *Definition = nullptr;
  if (!Function.hasBody(Definition))
    return nullptr;
  // Clauses are part of what must compile for the function to be usable.
  contractOf(*Definition);
  forEachClause(Clauses, *Definition, [&](const ParsedClause &Clause) {
    if (Clause.Source.Loop && hasStatementAt(Definition->getBody(),
                                             Clause.Source.Loop->getBeginLoc()))
      (void)invariantOf(*Clause.Source.Loop, *Definition);
  });
  if (!Attempt.failed())
    return Definition;
  // The broken body stays in the AST, where nobody must take it at its word.
  const_cast<FunctionDecl *>(Definition)->setInvalidDecl();
  return nullptr;
}

} // namespace invar
