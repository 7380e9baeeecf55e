// Offers a call to the models of the library.

#include "Library.h"

#include "DescribedCalls.h"
#include "Descriptions.h"
#include "LibraryBridge.h"
#include "StreamBuffers.h"

#include "clang/Sema/Lookup.h"
#include "clang/Sema/Overload.h"
#include "llvm/Support/Path.h"

namespace invar::lowering {

ArrayRef<TemplateArgument> argumentsOf(QualType Ty, StringRef Name) {
  const auto *Instance = dyn_cast_or_null<ClassTemplateSpecializationDecl>(
      Ty.isNull() ? nullptr : Ty->getAsCXXRecordDecl());
  if (!Instance || !Instance->isInStdNamespace() || Instance->getName() != Name)
    return {};
  ArrayRef<TemplateArgument> All = Instance->getTemplateArgs().asArray();
  return All[0].getKind() == TemplateArgument::Pack ? All[0].getPackAsArray()
                                                    : All;
}

/// The first library class on the way from Record up to Wanted.
static const CXXRecordDecl *libraryBase(const CXXRecordDecl *Record,
                                        const CXXRecordDecl &Wanted,
                                        UnitLowering &Host) {
  if (!Host.isUserCode(*Record))
    return Record;
  for (const CXXBaseSpecifier &Base : Record->bases()) {
    const CXXRecordDecl *Parent = Base.getType()->getAsCXXRecordDecl();
    if (declaresSameEntity(Parent, &Wanted) || Parent->isDerivedFrom(&Wanted))
      return libraryBase(Parent, Wanted, Host);
  }
  return Record;
}

Operand LibraryBridge::operand(const Actual &Passed, QualType Parameter) {
  QualType Ty = Passed.Ty;
  const CXXRecordDecl *Record = Ty->getAsCXXRecordDecl();
  const CXXRecordDecl *Wanted =
      Parameter.isNull()
          ? nullptr
          : Parameter.getNonReferenceType()->getAsCXXRecordDecl();
  if (const CXXRecordDecl *Part =
          Record && Wanted ? Host.Described->partOf(*Record, *Wanted) : nullptr)
    Ty = AST.getCanonicalTagType(Part);
  else if (Record && Wanted && Record->hasDefinition())
    Ty = Host.isUserCode(*Wanted)
             ? Parameter.getNonReferenceType()
             : AST.getCanonicalTagType(libraryBase(Record, *Wanted, Host));
  // As a 'void *', a function is only an address.
  if (Ty->isFunctionPointerType() && !Parameter.isNull() &&
      Parameter->isVoidPointerType())
    Ty = Parameter;
  Operand Result{Passed.Value, Host.type(Ty), Passed.How, Passed.Defaulted};
  if (Passed.Literal && Passed.Literal->getCharByteWidth() == 1)
    Result.Literal = Passed.Literal->getString().str();
  if (Passed.Member)
    Members[Result.Value] = Passed.Member;
  OperandTypes[{Result.Value, Result.Ty}] = Ty.getUnqualifiedType();
  // A visitor's overloads do tell all types apart.
  if (const Class *Of = Result.Ty->Record; Of && !Of->Fields.empty())
    for (auto [Each, Holder] :
         llvm::zip(argumentsOf(Ty, "variant"), llvm::drop_begin(Of->Fields)))
      OperandTypes[{Code.Terms.member(Result.Value, *Holder), Holder->Ty}] =
          Each.getAsType();
  return Result;
}

/// The alternative that a variant's converting constructor picks. The call is
/// known to be well-formed.
std::optional<unsigned>
LibraryBridge::convertsTo(QualType Source,
                          ArrayRef<TemplateArgument> Alternatives) {
  Inquiry Quiet(Actions);
  auto *From = new (AST) OpaqueValueExpr(Where, Source.getNonReferenceType(),
                                         Expr::getValueKindForType(Source));
  constexpr unsigned UserDefined = ~0U;
  unsigned BestRank = UserDefined;
  SmallVector<unsigned> Best;
  for (auto [Index, Each] : llvm::enumerate(Alternatives)) {
    ImplicitConversionSequence Way = Actions.TryImplicitConversion(
        From, Each.getAsType(), /*SuppressUserConversions=*/false,
        Sema::AllowedExplicit::None, /*InOverloadResolution=*/true,
        /*CStyle=*/false, /*AllowObjCWritebackConversion=*/false);
    APValue Value;
    QualType ValueTy;
    if (Way.isBad() || (Way.isStandard() &&
                        Way.Standard.getNarrowingKind(
                            AST, From, Value, ValueTy) != NK_Not_Narrowing))
      continue;
    unsigned Rank =
        Way.isStandard() ? unsigned(Way.Standard.getRank()) : UserDefined;
    if (Rank < BestRank)
      Best.clear();
    BestRank = std::min(Rank, BestRank);
    if (Rank == BestRank)
      Best.push_back(Index);
  }
  return Best.size() == 1 ? std::optional(Best[0]) : std::nullopt;
}

void LibraryBridge::chooseAlternative(const FunctionDecl &Callee,
                                      LibraryCall &Call) {
  const TemplateArgumentList *Own = Callee.getTemplateSpecializationArgs();
  QualType First =
      Callee.param_empty() ? AST.VoidTy : Callee.getParamDecl(0)->getType();
  QualType Subject = First.getNonReferenceType();
  if (const auto *Method = dyn_cast<CXXMethodDecl>(&Callee))
    Subject = AST.getCanonicalTagType(Method->getParent());
  else if (Subject->isPointerType())
    Subject = Subject->getPointeeType();
  ArrayRef<TemplateArgument> Alternatives = argumentsOf(Subject, "variant");
  if (!Own || Alternatives.empty())
    return;
  Call.ValueArguments.clear();
  ArrayRef<TemplateArgument> Named = Own->asArray();
  if (isa<CXXConstructorDecl>(Callee) || Call.Name == "operator=") {
    Named = argumentsOf(First, "in_place_type_t");
    if (Named.empty())
      Named = argumentsOf(First, "in_place_index_t");
  }
  if (Named.empty()) {
    if (std::optional<unsigned> Index = convertsTo(First, Alternatives))
      Call.ValueArguments.emplace_back(Integer(*Index));
  } else if (Named[0].getKind() == TemplateArgument::Integral) {
    Call.ValueArguments.emplace_back(toInteger(Named[0].getAsIntegral()));
  } else if (Named[0].getKind() == TemplateArgument::Type) {
    for (auto [Index, Each] : llvm::enumerate(Alternatives))
      if (AST.hasSameType(Each.getAsType(), Named[0].getAsType()))
        Call.ValueArguments.emplace_back(Integer(std::int64_t(Index)));
  }
}

/// False if a part of the value has no counterpart in the IR.
bool LibraryBridge::storeConstant(Term Address, QualType Ty,
                                  const APValue &Value) {
  const Type *Lowered = Host.type(Ty);
  if (Lowered->isScalar()) {
    Term Scalar = Body.constant(Value, Ty);
    if (Scalar)
      Code.write(Lowered, Address, Scalar);
    return Scalar;
  }
  if (!Value.isStruct() || !Lowered->Record)
    return false;
  const CXXRecordDecl &Record = *Ty->getAsCXXRecordDecl();
  if (!Host.isTransparent(Record) ||
      Lowered->Record->Fields.size() != Value.getStructNumFields())
    return false;
  for (const CXXBaseSpecifier &Base : Record.bases())
    if (!Base.getType()->getAsCXXRecordDecl()->isEmpty())
      return false;
  return llvm::all_of(Record.fields(), [&](const FieldDecl *Member) {
    const Field *Holder = Host.field(*Member);
    return Holder && !Member->isBitField() &&
           storeConstant(Code.Terms.member(Address, *Holder), Member->getType(),
                         Value.getStructField(Member->getFieldIndex()));
  });
}

bool LibraryBridge::foldRecord(const CallExpr &Call, Term Destination) {
  QualType Ty = Call.getType();
  Expr::EvalResult Folded;
  if (!Call.isPRValue() || !Ty->isRecordType() || Call.isValueDependent() ||
      Body.needsDestruction(Ty) || !Call.EvaluateAsRValue(Folded, AST) ||
      Folded.HasSideEffects || Folded.HasUndefinedBehavior ||
      Host.asksIfConstant(Call))
    return false;
  bool Complete = false;
  Statements Stores = Code.collect(
      [&] { Complete = storeConstant(Destination, Ty, Folded.Val); });
  if (Complete)
    for (Statement &Each : Stores)
      Code.emit(std::move(Each.Action));
  return Complete;
}

bool foldRecord(BodyLowering &Body, const CallExpr &Call, Term Destination) {
  return LibraryBridge(Body).foldRecord(Call, Destination);
}

const FunctionDecl *lentFunction(const CallSite &Site, const Expr &Argument,
                                 UnitLowering &Host) {
  QualType Ty = Argument.getType();
  // The model of std::invoke never needs the place of a temporary pointer.
  bool Temporary = isa<MaterializeTemporaryExpr>(Argument) &&
                   Site.Arguments.empty() &&
                   qualifiedName(*Site.Callee) == "std::invoke";
  bool ByValue =
      (Argument.isPRValue() || Temporary) &&
      (Ty->isFunctionPointerType() || Ty->isMemberFunctionPointerType());
  if ((!ByValue && !Ty->isFunctionType()) || !Host.isStandard(*Site.Callee))
    return nullptr;
  // Of members, only the algorithms of lists keep no function.
  if (isa<CXXMethodDecl>(Site.Callee) && Site.Alias.empty() &&
      !llvm::is_contained<StringRef>({"sort", "merge", "unique", "remove_if"},
                                     shortName(*Site.Callee)))
    return nullptr;
  const Expr *Bare = Argument.IgnoreParenImpCasts();
  if (const auto *Address = dyn_cast<UnaryOperator>(Bare);
      Address && Address->getOpcode() == UO_AddrOf)
    Bare = Address->getSubExpr()->IgnoreParens();
  const auto *Name = dyn_cast<DeclRefExpr>(Bare);
  return Name ? dyn_cast<FunctionDecl>(Name->getDecl()) : nullptr;
}

void LibraryBridge::takeAddresses(const CallSite &Site,
                                  const Statements &Model) {
  for (const Actual &Passed : Site.Arguments) {
    const auto *Lent = dyn_cast_or_null<FunctionDecl>(Passed.Member);
    if (!Lent)
      continue;
    bool Escapes = Model.empty() || !Invoked.contains(Passed.Value);
    forEachStatement(Model, [&](const Statement &Each) {
      for (Term Used : termsOf(Each))
        Escapes |= Used && mentions(Used, Passed.Value);
    });
    if (Escapes)
      Host.takeAddress(*Lent, Where);
  }
}

bool LibraryBridge::hasOwnSwap(const Type *Ty) {
  if (Ty->Kind == TypeKind::Array)
    return hasOwnSwap(Ty->Element);
  if (!Ty->Record)
    return false;
  if (const std::optional<LibraryClass> &Library = Ty->Record->Library;
      Library &&
      llvm::is_contained<StringRef>({"std::pair", "std::tuple", "std::array",
                                     "std::optional", "std::variant"},
                                    StringRef(Library->Name)))
    return llvm::any_of(Library->TypeArguments, [&](const Type *Part) {
      return Part && hasOwnSwap(Part);
    });
  QualType Source = sourceType(Ty);
  if (!Source->isRecordType())
    return false;
  Expr *Object = new (AST) OpaqueValueExpr(Where, Source, VK_LValue);
  ADLResult Found;
  Actions.ArgumentDependentLookup(&AST.Idents.get("swap"), Where, Object,
                                  Found);
  return llvm::any_of(Found, [&](const NamedDecl *Candidate) {
    const FunctionDecl *Swap = Candidate->getAsFunction();
    if (!Swap || Swap->getNumParams() != 2 || Host.isStandard(*Swap))
      return false;
    QualType Taken = Swap->getParamDecl(0)->getType().getNonReferenceType();
    return Taken->isDependentType() ||
           AST.hasSameUnqualifiedType(Taken, Source);
  });
}

bool LibraryBridge::swapsByHand(const LibraryCall &Call) {
  StringRef Name = StringRef(Call.Name).rsplit("::").second;
  if (Call.Arguments.empty() || !Call.Arguments[0].Ty ||
      !llvm::is_contained<StringRef>({"reverse", "rotate", "partition",
                                      "stable_partition", "sort", "stable_sort",
                                      "iter_swap", "swap_ranges"},
                                     Name))
    return false;
  const Type *Range = Call.Arguments[0].Ty, *Element = Range->Element;
  if (Range->Record && Range->Record->Library) {
    const auto &Types = Range->Record->Library->MemberTypes;
    if (auto Found = Types.find("value_type"); Found != Types.end())
      Element = Found->second;
  }
  return Element && hasOwnSwap(Element);
}

/// Whether Node itself reads a variable that others can change, or follows a
/// pointer.
static bool looksElsewhere(const Stmt &Node) {
  auto IsOther = [](const Expr *Pointer) {
    const Expr *Bare = Pointer->IgnoreParenImpCasts();
    return !isa<CXXThisExpr>(Bare) && !Bare->getType()->isArrayType();
  };
  if (const auto *Name = dyn_cast<DeclRefExpr>(&Node)) {
    const auto *Variable = dyn_cast<VarDecl>(Name->getDecl());
    return Name->refersToEnclosingVariableOrCapture() ||
           (Variable && Variable->hasGlobalStorage() &&
            !Variable->getType().isConstQualified());
  }
  if (const auto *Member = dyn_cast<MemberExpr>(&Node))
    return Member->getMemberDecl()->getType()->isReferenceType() ||
           (Member->isArrow() && IsOther(Member->getBase()));
  if (const auto *Unary = dyn_cast<UnaryOperator>(&Node))
    return Unary->getOpcode() == UO_Deref && IsOther(Unary->getSubExpr());
  if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(&Node))
    return IsOther(Subscript->getBase());
  return false;
}

bool LibraryBridge::comparisonReadsElsewhere() const {
  SmallVector<const Stmt *> Stack = Comparisons;
  llvm::DenseSet<const Stmt *> Seen;
  while (!Stack.empty()) {
    const Stmt *Node = Stack.pop_back_val();
    if (!Node || !Seen.insert(Node).second)
      continue;
    if (looksElsewhere(*Node))
      return true;
    llvm::append_range(Stack, Node->children());
    const auto *Call = dyn_cast<CallExpr>(Node);
    if (!Call)
      continue;
    const FunctionDecl *Callee = Call->getDirectCallee();
    if (!Callee)
      return true;
    if (!Host.isStandard(*Callee)) {
      if (!Callee->hasBody() && !Callee->isDefaulted())
        return true;
      Stack.push_back(Callee->getBody());
    } else if (llvm::is_contained({OO_Star, OO_Arrow, OO_Subscript, OO_Call},
                                  Callee->getOverloadedOperator()) ||
               (isa<CXXMethodDecl>(Callee) && shortName(*Callee) == "get")) {
      return true;
    }
  }
  return false;
}

static void identify(const CallSite &Site, LibraryCall &Call) {
  const FunctionDecl &Callee = *Site.Callee;
  if (!Site.Alias.empty()) {
    Call.Name = Site.Alias;
  } else if (isa<CXXConstructorDecl, CXXDestructorDecl>(Callee)) {
    Call.Kind = isa<CXXConstructorDecl>(Callee) ? FunctionKind::Constructor
                                                : FunctionKind::Destructor;
  } else if (hasTarget(Callee)) {
    Call.Kind = FunctionKind::Method;
    Call.Name = shortName(Callee);
  } else {
    Call.Kind =
        isa<CXXMethodDecl>(Callee) ? FunctionKind::Static : FunctionKind::Free;
    Call.Name = qualifiedName(Callee);
  }
}

/// Whether a function outside any class is the one that a model of its name
/// describes, rather than another library's.
static bool isStandardFunction(const FunctionDecl &Callee) {
  if (inStandardNamespace(Callee) || Callee.getBuiltinID() ||
      Callee.isReplaceableGlobalAllocationFunction() ||
      Callee.isReservedGlobalPlacementOperator())
    return true;
  const SourceManager &Sources = Callee.getASTContext().getSourceManager();
  return llvm::any_of(Callee.redecls(), [&](const FunctionDecl *Each) {
    const PresumedLoc Where = Sources.getPresumedLoc(Each->getLocation());
    return Where.isValid() &&
           llvm::is_contained({"ctype.h", "fcntl.h", "malloc.h", "math.h",
                               "mathcalls.h", "stdio.h", "stdlib.h", "string.h",
                               "strings.h", "time.h", "unistd.h", "wchar.h"},
                              llvm::sys::path::filename(Where.getFilename()));
  });
}

/// Whether the models, which go by name and operands, describe this call.
static bool isForModels(const CallSite &Site, const LangOptions &Flags) {
  const FunctionDecl &Callee = *Site.Callee;
  // A trivial constructor leaves its object as it finds it.
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Callee))
    return !Constructor->isTrivial() || !Constructor->isDefaultConstructor();
  if (hasTarget(Callee))
    return true;
  if ((Flags.NoHonorNaNs || Flags.NoHonorInfs || Flags.ApproxFunc) &&
      llvm::any_of(Site.Arguments, [](const Actual &Passed) {
        return Passed.How == Category::Value && Passed.Ty->isFloatingType();
      }))
    return false;
  // Printing a constant to a stream is alike in every library.
  return isStandardFunction(Callee) ||
         (Callee.getOverloadedOperator() == OO_LessLess &&
          Site.Arguments[0].How == Category::LValue &&
          Site.Arguments[0].Ty->isRecordType() &&
          Site.Arguments[1].How != Category::LValue);
}

bool BodyLowering::emitModel(const CallSite &Site, Term &Result) {
  const FunctionDecl &Callee = *Site.Callee;
  // A described class's members are not followed, but this one is a constant.
  if (isa<CXXMethodDecl>(Callee) && !hasTarget(Callee) &&
      Callee.param_empty() && Callee.getReturnType()->isIntegerType() &&
      Host.Described->covers(Callee))
    if (const FunctionDecl *Definition = Host.definitionOf(Callee))
      if (const Expr *Value = soleReturnValue(*Definition);
          Value && (Result = fold(*Value)))
        return true;
  emitBufferCallbacks(Site, Host, Code);
  const models::Description *Described = describedObject(Site, Host);
  if (!Described &&
      (!isForModels(Site, AST.getLangOpts()) || runsOverrides(Site, Host)))
    return false;
  llvm::SaveAndRestore Keep(KeepsLocation, true);
  LibraryBridge Bridge(*this);
  LibraryCall Call;
  identify(Site, Call);
  Call.Spelling = Site.Spelling;
  Call.Described = Described;
  if (Described)
    Call.Signature = Host.Source.signature(Callee);
  if (const TemplateArgumentList *Arguments =
          Callee.getTemplateSpecializationArgs())
    Host.templateArguments(Arguments->asArray(), Call.TypeArguments,
                           Call.ValueArguments);
  Bridge.chooseAlternative(Callee, Call);
  if (Site.Target.Value && Site.Alias.empty())
    Call.Target = Bridge.operand(
        Site.Target,
        AST.getCanonicalTagType(cast<CXXMethodDecl>(Callee).getParent()));
  ArrayRef<ParmVarDecl *> Parameters =
      Callee.parameters().drop_front(skippedParameters(Callee));
  for (auto [Index, Passed] : llvm::enumerate(Site.Arguments))
    Call.Arguments.push_back(Bridge.operand(
        Passed,
        Index < Parameters.size() ? Parameters[Index]->getType() : QualType()));

  // A model does not speak for a subclass of the library's own.
  if (!Described && Call.Target.Ty && Bridge.description(Call.Target.Ty))
    return false;

  QualType Ty = Site.ResultTy.isNull() ? AST.VoidTy : Site.ResultTy;
  Call.Result = {Site.Destination, type(Ty.getNonReferenceType())};
  if (Ty->isLValueReferenceType())
    Call.Result.How = Ty->getPointeeType().isConstQualified()
                          ? Category::ConstLValue
                          : Category::LValue;
  else if (Ty->isRValueReferenceType() || isObject(Ty))
    Call.Result.How = Category::RValue;

  // What a model asks for is not part of a branch that may be open here.
  Evaluation Inner;
  llvm::SaveAndRestore Enter(Current, &Inner);
  bool Modelled = false;
  auto Emit = [&] {
    Modelled = !Bridge.swapsByHand(Call) && emitLibraryCall(Call, Code, Bridge);
  };
  Operand Wanted = Call.Result;
  Statements Model = Code.collect(Emit);
  // What the comparison reads is known only once the model has asked for it.
  if (const Class *Of = Call.Target.Ty ? Call.Target.Ty->Record : nullptr;
      Of && Of->Library && Of->Library->Name == "std::priority_queue" &&
      Bridge.comparisonReadsElsewhere()) {
    Call.Result = Wanted;
    Call.OrderMayChange = true;
    Model = Code.collect(Emit);
  }
  Bridge.takeAddresses(Site, Model);
  if (!Modelled)
    return false;
  for (Statement &Each : Model)
    Code.emit(std::move(Each.Action));
  if (const Type *Scalar = type(Ty); Scalar->isScalar())
    Result =
        Call.Result.Value && Call.Result.Value->Result == Scalar->sort()
            ? Code.keep(Call.Result.Value)
            : approximate(Scalar, "the result of '" + shortName(Callee) + "'");
  return true;
}

} // namespace invar::lowering
