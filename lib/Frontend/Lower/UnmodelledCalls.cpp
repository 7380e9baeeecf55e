// What a library call without a model does beyond changing its arguments: how
// it may leave, and the code that it keeps for later.

#include "ClassTraits.h"
#include "Library.h"

#include "invar/Library/SharedDeleters.h"

#include "clang/AST/Attr.h"

namespace invar::lowering {
namespace {

bool isNoThrow(const FunctionDecl &Callee) {
  const auto *Prototype = Callee.getType()->getAs<FunctionProtoType>();
  return Callee.hasAttr<NoThrowAttr>() ||
         (Prototype &&
          !isUnresolvedExceptionSpec(Prototype->getExceptionSpecType()) &&
          Prototype->isNothrow());
}

bool isLongJump(const FunctionDecl &Callee) {
  return Callee.getIdentifier() && Callee.isExternC() &&
         llvm::is_contained(
             {"longjmp", "_longjmp", "siglongjmp", "__builtin_longjmp"},
             Callee.getName());
}

/// Whether a function that does not return ends with a throw.
bool endsByThrowing(const FunctionDecl &Start) {
  llvm::DenseSet<const Decl *> Seen;
  for (const FunctionDecl *Callee = &Start; Callee && Callee->isNoReturn() &&
                                            !isNoThrow(*Callee) &&
                                            Seen.insert(Callee).second;) {
    // The standard's ways to end the program are noexcept, but for this one.
    if (inStandardNamespace(*Callee))
      return qualifiedName(*Callee) != "std::unreachable";
    const auto *Body = dyn_cast_or_null<CompoundStmt>(Callee->getBody());
    const auto *Last =
        Body ? dyn_cast_or_null<Expr>(Body->body_back()) : nullptr;
    if (!Last)
      return false;
    Last = Last->IgnoreImplicit();
    if (isa<CXXThrowExpr>(Last))
      return true;
    const auto *Call = dyn_cast<CallExpr>(Last);
    Callee = Call ? Call->getDirectCallee() : nullptr;
  }
  return false;
}

SmallVector<const FunctionDecl *> callOperatorsOf(const CXXRecordDecl &Record) {
  SmallVector<const FunctionDecl *> Found;
  for (const NamedDecl *Member :
       Record.lookup(Record.getASTContext().DeclarationNames.getCXXOperatorName(
           OO_Call))) {
    Member = Member->getUnderlyingDecl();
    if (const auto *Template = dyn_cast<FunctionTemplateDecl>(Member))
      llvm::copy_if(Template->specializations(), std::back_inserter(Found),
                    [](const FunctionDecl *Each) { return Each->isUsed(); });
    else if (const auto *Operator = dyn_cast<FunctionDecl>(Member);
             Operator && !Operator->isDeleted())
      Found.push_back(Operator);
  }
  if (Found.empty())
    for (const CXXBaseSpecifier &Base : Record.bases())
      llvm::append_range(
          Found, callOperatorsOf(*Base.getType()->getAsCXXRecordDecl()));
  return Found;
}

/// Whether a deleter can do more than delete its argument or give it to the
/// library.
bool actsOnProgram(const FunctionDecl &Deleter, UnitLowering &Host) {
  if (!Host.isUserCode(Deleter))
    return false;
  auto Acts = [&](const Stmt &Node) {
    if (const auto *Call = dyn_cast<CallExpr>(&Node))
      return !Call->getDirectCallee() ||
             isa<CXXMethodDecl>(Call->getDirectCallee()) ||
             Host.isUserCode(*Call->getDirectCallee());
    if (const auto *Name = dyn_cast<DeclRefExpr>(&Node))
      return isa<FunctionDecl>(Name->getDecl())
                 ? Host.isUserCode(*Name->getDecl())
                 : !Name->isNonOdrUse() &&
                       Name->getDecl()->getDeclContext() != &Deleter;
    if (const auto *Write = dyn_cast<BinaryOperator>(&Node))
      return Write->isAssignmentOp();
    if (const auto *Step = dyn_cast<UnaryOperator>(&Node))
      return Step->isIncrementDecrementOp();
    return isa<CXXThisExpr, CXXConstructExpr, AsmStmt>(Node);
  };
  return !Deleter.hasBody() || containsNode(Deleter.getBody(), Acts);
}

bool actsOnProgram(QualType Deleter, UnitLowering &Host) {
  const CXXRecordDecl *Record =
      Deleter.getNonReferenceType()->getAsCXXRecordDecl();
  if (!Record)
    return Host.type(Deleter)->Code;
  if (!Record->hasDefinition())
    return true;
  if (!Host.isUserCode(*Record))
    return !Record->isEmpty() && !callOperatorsOf(*Record).empty();
  return llvm::any_of(callOperatorsOf(*Record), [&](const FunctionDecl *Each) {
    return actsOnProgram(*Each->getMostRecentDecl(), Host);
  });
}

/// Releasing a shared_ptr<void> is a call to unknown code. Releasing any other
/// is taken to delete its object, which this deleter would make untrue.
bool hidesDeleter(const CallSite &Site, UnitLowering &Host) {
  ArrayRef<TemplateArgument> Shared = argumentsOf(Site.Target.Ty, "shared_ptr");
  if (Shared.empty() || Shared[0].getAsType()->isVoidType() ||
      Site.Arguments.empty())
    return false;
  if (ArrayRef<TemplateArgument> Unique =
          argumentsOf(Site.Arguments[0].Ty, "unique_ptr");
      !Unique.empty())
    return actsOnProgram(Unique[1].getAsType(), Host);
  if (Site.Arguments.size() < 2)
    return false;
  const Actual &Deleter = Site.Arguments[1];
  if (const FunctionDecl *Known = Host.functionAt(Deleter.Value))
    return actsOnProgram(
        Known->getDefinition() ? *Known->getDefinition() : *Known, Host);
  return actsOnProgram(Deleter.Ty, Host);
}

/// Whether the call makes, or adds to, something that holds erased code.
bool keepsCode(const CallSite &Site) {
  auto Holds = [](QualType Ty) {
    const CXXRecordDecl *Record =
        Ty.isNull() ? nullptr : Ty->getAsCXXRecordDecl();
    return Record && holdsCode(*Record);
  };
  return Site.Callee->getOverloadedOperator() != OO_Call &&
         (Holds(Site.Target.Ty) || Holds(Site.ResultTy) ||
          !argumentsOf(Site.Target.Ty, "shared_ptr").empty());
}

} // namespace

bool isDocumentedToThrow(const FunctionDecl &Callee) {
  if (!inStandardNamespace(Callee) || isNoThrow(Callee))
    return false;
  const std::string Whole = qualifiedName(Callee);
  StringRef Name = Whole;
  Name.consume_front("std::");
  if (isa<CXXMethodDecl>(Callee) &&
      (Name.ends_with("::at") || Name.ends_with("::value")))
    return true;
  return llvm::is_contained(
      {"any_cast", "rethrow_if_nested", "use_facet", "vformat", "vformat_to",
       "future::get", "shared_future::get", "promise::get_future",
       "promise::set_value", "promise::set_exception", "thread::join",
       "thread::detach", "unique_lock::lock", "unique_lock::unlock",
       "unique_lock::try_lock", "shared_lock::lock", "shared_lock::unlock",
       "shared_lock::try_lock"},
      Name);
}

bool runsOverrides(const CallSite &Site, UnitLowering &Host) {
  const FunctionDecl &Callee = *Site.Callee;
  const CXXRecordDecl *Written =
      Site.Target.Ty.isNull() ? nullptr : Site.Target.Ty->getAsCXXRecordDecl();
  return Written && Host.isUserCode(*Written) && Callee.getIdentifier() &&
         Callee.getAccess() == AS_public &&
         StringRef(qualifiedName(Callee)).starts_with("std::basic_streambuf::");
}

void BodyLowering::eraseType(QualType Callable) {
  if (Callable->isPointerType() || Callable->isReferenceType())
    return eraseType(Callable->getPointeeType());
  const CXXRecordDecl *Record = Callable->getAsCXXRecordDecl();
  if (!Record || !Record->hasDefinition())
    return;
  // A wrapper such as std::ref's calls what it is an instance for.
  if (const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(Record);
      Instance && !Host.isUserCode(*Record))
    for (const TemplateArgument &Given : Instance->getTemplateArgs().asArray())
      for (const TemplateArgument &Each :
           Given.getKind() == TemplateArgument::Pack ? Given.getPackAsArray()
                                                     : ArrayRef(Given)) {
        if (Each.getKind() != TemplateArgument::Type)
          continue;
        // std::bind names its target as the result of a function type.
        const auto *Signature = Each.getAsType()->getAs<FunctionType>();
        eraseType(Signature ? Signature->getReturnType() : Each.getAsType());
      }
  for (const FunctionDecl *Operator : callOperatorsOf(*Record)) {
    if (!Host.isUserCode(*Operator))
      continue;
    // That a closure escapes is known from where it goes.
    if (Record->isLambda())
      Host.function(*Operator);
    else
      Host.takeAddress(*Operator,
                       SourceLocation::getFromRawEncoding(Code.Where.Caret));
  }
}

bool BodyLowering::emitLibraryExit(const CallSite &Site) {
  const FunctionDecl &Callee = *Site.Callee;
  if (isLongJump(Callee)) {
    unmodelled("longjmp");
    Code.emit(stmt::Throw{});
    return true;
  }
  // Handlers and the destructors of globals run before the program ends.
  if (Callee.isExternC() && Callee.getIdentifier() &&
      llvm::is_contained({"exit", "quick_exit"}, Callee.getName()))
    Code.emit(
        stmt::Disclose{"a call that ends the program, such as 'exit', runs no "
                       "destructor or handler that finds an invariant broken"});
  const bool Standard = Host.isStandard(Callee);
  if (endsByThrowing(Callee)) {
    auto IsOnlyRead = [&](const Actual &Passed) {
      const Type &Ty = *argument(Passed).Ty;
      return !Ty.Writable && !Ty.Code && !(Ty.Record && Ty.Record->Closure);
    };
    if (Standard ||
        (!Site.Target.Value && llvm::all_of(Site.Arguments, IsOnlyRead))) {
      Code.emit(stmt::Throw{});
      return true;
    }
  }
  if (Standard || (isNoThrow(Callee) && !Callee.hasBody())) {
    Code.emit(stmt::Stop{});
    return true;
  }
  if (!isNoThrow(Callee) &&
      (!Callee.hasBody() || !Host.followsLibraryBody(Callee)))
    Code.emit(stmt::Disclose{"'" + qualifiedName(Callee) +
                             "' throws only where a handler would catch it"});
  return false;
}

bool BodyLowering::emitLibraryEffects(const CallSite &Site) {
  const FunctionDecl &Callee = *Site.Callee;
  if (Callee.hasAttr<ReturnsTwiceAttr>())
    unmodelled("a function that returns twice");
  if (keepsCode(Site))
    for (const Actual &Passed : Site.Arguments)
      if (!Passed.Ty->isPointerType())
        eraseType(Passed.Ty);
  if (hidesDeleter(Site, Host))
    unmodelled(HiddenDeleter);
  if (isDocumentedToThrow(Callee))
    Code.branch(approximate(Host.Unit.boolType(),
                            "when '" + qualifiedName(Callee) + "' throws"),
                [&] { Code.emit(stmt::Throw{}); });
  // The code after it, though never reached, may need a result.
  return Callee.isNoReturn() && emitLibraryExit(Site) &&
         (Site.ResultTy.isNull() || Site.ResultTy->isVoidType());
}

} // namespace invar::lowering
