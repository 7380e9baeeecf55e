// The bridge to the models of the library: it offers them calls, and answers
// what they ask of the language.

#include "LowerLibrary.h"

#include "clang/Sema/Initialization.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/Overload.h"
#include "llvm/ADT/SmallVectorExtras.h"

namespace invar::lowering {

/// Has the compiler build the expression that a model asks for, over stand-ins
/// for its operands, and lowers that like any other.
class LibraryBridge final : public Language {
public:
  explicit LibraryBridge(BodyLowering &Body)
      : Body(Body), Host(Body.Host), AST(Body.AST), Actions(Host.Actions),
        Code(Body.Code),
        Where(SourceLocation::getFromRawEncoding(Code.Where.Caret)) {}

  Operand operand(const Actual &Passed, QualType Parameter);
  bool foldRecord(const CallExpr &Call, Term Destination);
  /// Tells the model which alternative of a variant the callee deals with.
  void chooseAlternative(const FunctionDecl &Callee, LibraryCall &Call);
  /// Takes the address of each function among the arguments, unless all that
  /// the model does with it is to call it.
  void takeAddresses(const CallSite &Site, const Statements &Model);
  /// Whether the call would swap elements that have a swap of the user's.
  bool swapsByHand(const LibraryCall &Call);
  /// Whether a comparison that the model has asked for depends on more than
  /// what its operands hold by value.
  bool comparisonReadsElsewhere() const;

  void construct(Term Address, const Type *Ty,
                 ArrayRef<Operand> Arguments) override;
  void assign(Term Address, const Type *Ty, Operand Source) override;
  void destroy(Term Address, const Type *Ty, bool Dynamic) override;
  Operand invoke(Operand Callable, ArrayRef<Operand> Arguments) override;
  Operand binary(StringRef Operator, Operand Left, Operand Right) override;
  Term convert(Operand Source, const Type *To) override;
  std::vector<const Function *> handWritten(const Type *Ty) override;
  bool hasConstantDefault(const Type *Ty) override;
  const Type *exception(StringRef Name) override;

private:
  bool storeConstant(Term Address, QualType Ty, const APValue &Value);
  std::optional<unsigned> convertsTo(QualType Source,
                                     ArrayRef<TemplateArgument> Alternatives);
  bool hasOwnSwap(const Type *Ty);
  QualType sourceType(const Type *Ty);
  Expr *standIn(const Operand &Source);
  SmallVector<Expr *> standIns(ArrayRef<Operand> Sources);
  /// Null if it is ill-formed.
  const Expr *build(llvm::function_ref<ExprResult()> Make);
  Operand evaluate(const Expr *Built, const Twine &What);
  Operand ownSwap(Expr *Left, Expr *Right);
  ExprResult memberCall(Expr *Pointer, MutableArrayRef<Expr *> Arguments);
  ExprResult memberCall(const ValueDecl &Member,
                        MutableArrayRef<Expr *> Arguments);

  BodyLowering &Body;
  UnitLowering &Host;
  ASTContext &AST;
  Sema &Actions;
  Builder &Code;
  SourceLocation Where;
  /// The IR does not tell every two source types apart.
  llvm::DenseMap<std::pair<Term, const Type *>, QualType> OperandTypes;
  /// The operands that are known pointers to members.
  llvm::DenseMap<Term, const ValueDecl *> Members;
  llvm::DenseSet<Term> Invoked;
  /// The calls of function objects, and the comparisons, built so far.
  SmallVector<const Stmt *> Comparisons;
};

/// The template arguments of Ty, if it is an instance of std::Name.
static ArrayRef<TemplateArgument> argumentsOf(QualType Ty, StringRef Name) {
  const auto *Instance = dyn_cast_or_null<ClassTemplateSpecializationDecl>(
      Ty->getAsCXXRecordDecl());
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
  if (Record && Wanted && Record->hasDefinition())
    Ty = Host.isUserCode(*Wanted)
             ? Parameter.getNonReferenceType()
             : AST.getCanonicalTagType(libraryBase(Record, *Wanted, Host));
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
      Folded.HasSideEffects || Folded.HasUndefinedBehavior)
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
  if ((!ByValue && !Ty->isFunctionType()) || !Host.isStandard(*Site.Callee) ||
      (isa<CXXMethodDecl>(Site.Callee) && Site.Alias.empty()))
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

QualType LibraryBridge::sourceType(const Type *Ty) {
  if (QualType Known = Host.sourceType(Ty); !Known.isNull())
    return Known;
  if (Ty->isAddress()) {
    QualType Element = sourceType(Ty->Element);
    return AST.getPointerType(Ty->Writable || Ty->Kind == TypeKind::Owner
                                  ? Element
                                  : Element.withConst());
  }
  if (Ty->Kind == TypeKind::Array)
    return AST.getIncompleteArrayType(sourceType(Ty->Element),
                                      ArraySizeModifier::Normal, 0);
  if (Ty->Kind == TypeKind::Integer)
    return AST.getIntTypeForBitwidth(
        std::clamp<unsigned>(llvm::PowerOf2Ceil(Ty->Bits), 8, 128), Ty->Signed);
  if (Ty->Kind == TypeKind::Float)
    return Ty->Bits == 32 ? AST.FloatTy : AST.DoubleTy;
  return Ty->Kind == TypeKind::Bool ? AST.BoolTy : AST.VoidTy;
}

Expr *LibraryBridge::standIn(const Operand &Source) {
  QualType Ty = OperandTypes.lookup({Source.Value, Source.Ty});
  if (Ty.isNull())
    Ty = sourceType(Source.Ty);
  bool Scalar = Source.How == Category::Value;
  auto *Node = new (AST) OpaqueValueExpr(
      Where, Source.How == Category::ConstLValue ? Ty.withConst() : Ty,
      Scalar                           ? VK_PRValue
      : Source.How == Category::RValue ? VK_XValue
                                       : VK_LValue);
  Body.Opaques[Node] = Scalar ? Place{nullptr, Source.Ty, Source.Value}
                              : Place{Source.Value, Source.Ty};
  return Node;
}

SmallVector<Expr *> LibraryBridge::standIns(ArrayRef<Operand> Sources) {
  return llvm::map_to_vector(
      Sources, [&](const Operand &Next) { return standIn(Next); });
}

const Expr *LibraryBridge::build(llvm::function_ref<ExprResult()> Make) {
  Inquiry Quiet(Actions);
  DiagnosticErrorTrap Errors(Actions.getDiagnostics());
  ExprResult Built = Make();
  return Built.isUsable() && !Built.get()->containsErrors() &&
                 !Errors.hasErrorOccurred()
             ? Built.get()
             : nullptr;
}

Operand LibraryBridge::evaluate(const Expr *Built, const Twine &What) {
  if (!Built) {
    Body.unmodelled(What.str());
    const Type *Truth = Host.Unit.boolType();
    return {Body.approximate(Truth, What.str()), Truth};
  }
  QualType Ty = Built->getType();
  Operand Result{nullptr, Host.type(Ty)};
  Body.fullExpression([&] {
    if (Built->isGLValue()) {
      Result.Value = Body.address(Built);
      Result.How = Ty.isConstQualified() ? Category::ConstLValue
                   : Built->isXValue()   ? Category::RValue
                                         : Category::LValue;
    } else if (Body.isObject(Ty)) {
      Result.Value = Code.allocate(Result.Ty);
      Result.How = Category::RValue;
      Body.initialize(Result.Value, Built);
    } else {
      Result.Value = Body.value(Built);
    }
  });
  return Result;
}

void LibraryBridge::construct(Term Address, const Type *Ty,
                              ArrayRef<Operand> Arguments) {
  QualType Source = sourceType(Ty);
  SmallVector<Expr *> Operands = standIns(Arguments);
  const Expr *Built = build([&] {
    auto Entity = InitializedEntity::InitializeNew(Where, Source);
    auto Kind = Operands.empty()
                    ? InitializationKind::CreateValue(Where, Where, Where)
                    : InitializationKind::CreateDirect(Where, Where, Where);
    return InitializationSequence(Actions, Entity, Kind, Operands)
        .Perform(Actions, Entity, Kind, Operands);
  });
  if (!Built)
    return Body.unmodelled("this way to construct '" +
                           Host.Source.spell(Source) + "'");
  Body.fullExpression([&] { Body.initialize(Address, Built); });
}

void LibraryBridge::assign(Term Address, const Type *Ty, Operand Source) {
  binary("=", {Address, Ty, Category::LValue}, Source);
}

void LibraryBridge::destroy(Term Address, const Type *Ty, bool Dynamic) {
  Body.destroy(Address, sourceType(Ty), Dynamic);
}

/// Applies a pointer to a member as std::invoke does.
ExprResult LibraryBridge::memberCall(Expr *Pointer,
                                     MutableArrayRef<Expr *> Arguments) {
  if (Arguments.empty())
    return ExprError();
  ExprResult Member = Actions.CreateBuiltinBinOp(
      Where, Arguments[0]->getType()->isPointerType() ? BO_PtrMemI : BO_PtrMemD,
      Arguments[0], Pointer);
  if (!Member.isUsable() || Pointer->getType()->isMemberDataPointerType())
    return Member;
  return Actions.BuildCallExpr(nullptr, Member.get(), Where,
                               Arguments.drop_front(), Where);
}

ExprResult LibraryBridge::memberCall(const ValueDecl &Member,
                                     MutableArrayRef<Expr *> Arguments) {
  const auto &Owner = *cast<CXXRecordDecl>(Member.getDeclContext());
  if (Arguments.empty())
    return ExprError();
  Expr *Object = Arguments[0];
  // Anything but an object of the class is a pointer to one, smart or not.
  if (const CXXRecordDecl *Record = Object->getType()->getAsCXXRecordDecl();
      !Record ||
      !(declaresSameEntity(Record, &Owner) || Record->isDerivedFrom(&Owner))) {
    ExprResult Pointee = Actions.BuildUnaryOp(nullptr, Where, UO_Deref, Object);
    if (!Pointee.isUsable())
      return ExprError();
    Object = Pointee.get();
  }
  // Access was checked where the pointer was formed.
  LookupResult Found(Actions, Member.getDeclName(), Where,
                     Sema::LookupMemberName);
  Found.addDecl(const_cast<ValueDecl *>(&Member), AS_public);
  Found.resolveKind();
  Found.suppressDiagnostics();
  ExprResult Access = Actions.BuildMemberReferenceExpr(
      Object, Object->getType(), Where, /*IsArrow=*/false, CXXScopeSpec(), {},
      nullptr, Found, nullptr, nullptr);
  if (!Access.isUsable() || !isa<CXXMethodDecl>(Member))
    return Access;
  return Actions.BuildCallExpr(nullptr, Access.get(), Where,
                               Arguments.drop_front(), Where);
}

Operand LibraryBridge::invoke(Operand Callable, ArrayRef<Operand> Arguments) {
  SmallVector<Expr *> Operands = standIns(Arguments);
  Expr *Callee = standIn(Callable);
  auto *Known = const_cast<FunctionDecl *>(Host.functionAt(Callable.Value));
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Known);
  bool Plain = Known && (!Method || Method->isStatic());
  Invoked.insert(Callable.Value);
  const Expr *Built = build([&] {
    if (const ValueDecl *Member = Members.lookup(Callable.Value);
        Member && !Plain)
      return memberCall(*Member, Operands);
    if (Callee->getType()->isMemberPointerType())
      return memberCall(Callee, Operands);
    if (Plain)
      Callee =
          Actions.BuildDeclRefExpr(Known, Known->getType(), VK_LValue, Where);
    return Actions.BuildCallExpr(nullptr, Callee, Where, Operands, Where);
  });
  Comparisons.push_back(Built);
  return evaluate(Built, "this call of a function object");
}

/// Calls the user's swap that argument-dependent lookup finds. If there is
/// none, the result has no type.
Operand LibraryBridge::ownSwap(Expr *Left, Expr *Right) {
  Expr *Both[] = {Left, Right};
  DeclarationNameInfo Name(&AST.Idents.get("swap"), Where);
  const Expr *Built = build([&]() -> ExprResult {
    OverloadCandidateSet Found(Where, OverloadCandidateSet::CSK_Normal);
    Actions.AddArgumentDependentLookupCandidates(Name.getName(), Where, Both,
                                                 nullptr, Found);
    OverloadCandidateSet::iterator Best;
    if (Found.BestViableFunction(Actions, Where, Best) != OR_Success ||
        Host.isStandard(*Best->Function))
      return ExprError();
    Expr *Callee = Actions.BuildDeclRefExpr(
        Best->Function, Best->Function->getType(), VK_LValue, Where);
    return Actions.BuildCallExpr(nullptr, Callee, Where, Both, Where);
  });
  return Built ? evaluate(Built, "this swap") : Operand();
}

Operand LibraryBridge::binary(StringRef Operator, Operand Left, Operand Right) {
  Expr *LHS = standIn(Left), *RHS = standIn(Right);
  if (Operator == "swap")
    return ownSwap(LHS, RHS);
  const Expr *Built = build([&]() -> ExprResult {
    for (unsigned Number = BO_Mul; Number != BO_Comma; ++Number) {
      auto Kind = static_cast<BinaryOperatorKind>(Number);
      if (BinaryOperator::getOpcodeStr(Kind) != Operator)
        continue;
      if (!LHS->getType()->isOverloadableType() &&
          !RHS->getType()->isOverloadableType())
        return Actions.CreateBuiltinBinOp(Where, Kind, LHS, RHS);
      return Actions.CreateOverloadedBinOp(Where, Kind, UnresolvedSet<1>(), LHS,
                                           RHS);
    }
    return ExprError();
  });
  if (Operator != "=")
    Comparisons.push_back(Built);
  return evaluate(Built, "operator " + Operator + " on these operands");
}

Term LibraryBridge::convert(Operand Source, const Type *To) {
  QualType Target = sourceType(To);
  Expr *Operand = standIn(Source);
  const Expr *Built = build([&] {
    return Actions.BuildCStyleCastExpr(
        Where, AST.getTrivialTypeSourceInfo(Target, Where), Where, Operand);
  });
  Term Result = evaluate(Built, "this conversion").Value;
  return Built ? Result : Body.approximate(To, "this conversion");
}

std::vector<const Function *> LibraryBridge::handWritten(const Type *Ty) {
  std::vector<const Function *> Found;
  SmallVector<QualType> Stack{sourceType(Ty)};
  llvm::DenseSet<const Decl *> Seen;
  while (!Stack.empty()) {
    const CXXRecordDecl *Record =
        Stack.pop_back_val()->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
    if (!Record || !Record->hasDefinition() || Host.isStandard(*Record) ||
        !Seen.insert(Record).second)
      continue;
    for (const CXXMethodDecl *Method : llvm::to_vector(Record->methods())) {
      const auto *Constructor = dyn_cast<CXXConstructorDecl>(Method);
      bool Special = Constructor ? Constructor->isCopyOrMoveConstructor()
                                 : isa<CXXDestructorDecl>(Method) ||
                                       Method->isCopyAssignmentOperator() ||
                                       Method->isMoveAssignmentOperator();
      if (Special && Method->isUserProvided() && !isMemberwise(*Method))
        Found.push_back(&Host.function(*Method));
    }
    for (const CXXBaseSpecifier &Base : Record->bases())
      Stack.push_back(Base.getType());
    for (const FieldDecl *Member : Record->fields())
      Stack.push_back(Member->getType());
  }
  return Found;
}

bool LibraryBridge::hasConstantDefault(const Type *Ty) {
  const CXXRecordDecl *Record = sourceType(Ty)->getAsCXXRecordDecl();
  if (!Record || !Record->hasDefinition())
    return Ty->isScalar();
  if (!Record->isTriviallyCopyable() || Host.containsAnnotated(sourceType(Ty)))
    return false;
  const Expr *Built = build([&] {
    return Actions.BuildCXXTypeConstructExpr(
        AST.getTrivialTypeSourceInfo(sourceType(Ty), Where), Where, {}, Where,
        false);
  });
  Expr::EvalResult Value;
  return Record->hasTrivialDefaultConstructor() ||
         (Built && Built->EvaluateAsConstantExpr(Value, AST));
}

const Type *LibraryBridge::exception(StringRef Name) {
  Name.consume_front("std::");
  if (const NamespaceDecl *Std = Actions.getStdNamespace())
    for (const NamedDecl *Found : Std->lookup(&AST.Idents.get(Name)))
      if (const auto *Record = dyn_cast<CXXRecordDecl>(Found);
          Record && Record->hasDefinition())
        return Host.classOf(*Record).Ty;
  return nullptr;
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

bool BodyLowering::emitModel(const CallSite &Site, Term &Result) {
  const FunctionDecl &Callee = *Site.Callee;
  llvm::SaveAndRestore Keep(KeepsLocation, true);
  LibraryBridge Bridge(*this);
  LibraryCall Call;
  identify(Site, Call);
  Call.Spelling = Site.Spelling;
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
  // A value argument tells the model that the queue's order may have changed.
  if (const Class *Of = Call.Target.Ty ? Call.Target.Ty->Record : nullptr;
      Of && Of->Library && Of->Library->Name == "std::priority_queue" &&
      Bridge.comparisonReadsElsewhere()) {
    Call.Result = Wanted;
    Call.ValueArguments.assign(1, Integer(1));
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
