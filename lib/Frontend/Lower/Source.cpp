// Places, text and names, as the user would know them.

#include "Source.h"

#include "clang/AST/ASTLambda.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/StringExtras.h"

namespace invar::lowering {

Location SourceMap::locate(SourceRange Tokens) {
  if (Tokens.getBegin().isInvalid())
    return {};
  SourceLocation Begin = Sources.getFileLoc(Tokens.getBegin());
  SourceLocation End = Tokens.getEnd().isValid() ? Tokens.getEnd() : Begin;
  while (End.isMacroID())
    End = Sources.isMacroArgExpansion(End)
              ? Sources.getImmediateSpellingLoc(End)
              : Sources.getImmediateExpansionRange(End).getEnd();
  if (End < Begin || !Sources.isWrittenInSameFile(Begin, End))
    End = Begin;

  PresumedLoc Presumed = Sources.getPresumedLoc(Begin);
  if (Presumed.isInvalid())
    return {};
  std::shared_ptr<const std::string> &File = Files[Presumed.getFilename()];
  if (!File)
    File = std::make_shared<const std::string>(Presumed.getFilename());
  PresumedLoc Past =
      Sources.getPresumedLoc(End.getLocWithOffset(static_cast<int>(
          Lexer::MeasureTokenLength(End, Sources, AST.getLangOpts()))));
  return {File,
          Presumed.getLine(),
          Presumed.getColumn(),
          Past.isValid() ? Past.getLine() : 0,
          Past.isValid() ? Past.getColumn() : 0,
          Begin.getRawEncoding(),
          Begin.getRawEncoding(),
          End.getRawEncoding()};
}

PrintingPolicy SourceMap::policy() const {
  PrintingPolicy Policy = AST.getPrintingPolicy();
  Policy.SuppressUnwrittenScope = true;
  Policy.SuppressImplicitBase = true;
  Policy.AnonymousTagLocations = false;
  return Policy;
}

std::string SourceMap::text(const Expr &Written) const {
  std::string Raw = Lexer::getSourceText(CharSourceRange::getTokenRange(
                                             Written.getSourceRange()),
                                         Sources, AST.getLangOpts())
                        .str();
  if (Raw.empty()) {
    llvm::raw_string_ostream Out(Raw);
    Written.printPretty(Out, nullptr, policy());
  }
  SmallVector<StringRef> Words;
  llvm::SplitString(Raw, Words);
  llvm::erase(Words, "\\");
  return llvm::join(Words, " ");
}

std::string SourceMap::spell(QualType Ty) const {
  return Ty.getAsString(policy());
}

std::string SourceMap::signature(const FunctionDecl &Function) const {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  if (!isa<CXXConstructorDecl, CXXDestructorDecl, CXXConversionDecl>(
          Function)) {
    std::string Result = spell(Function.getReturnType());
    Out << Result
        << (Result.ends_with('*') || Result.ends_with('&') ? "" : " ");
  }
  Out << shortName(Function) << '(';
  llvm::ListSeparator Comma;
  for (const ParmVarDecl *Parameter : Function.parameters())
    Out << Comma << spell(Parameter->getType());
  if (Function.isVariadic())
    Out << Comma << "...";
  Out << ')';
  if (const auto *Method = dyn_cast<CXXMethodDecl>(&Function)) {
    if (Method->isConst())
      Out << " const";
    if (Method->getRefQualifier() != RQ_None)
      Out << (Method->getRefQualifier() == RQ_LValue ? " &" : " &&");
  }
  return Text;
}

bool SourceMap::inSystemHeader(const Decl &Declared) const {
  SourceLocation Where = Declared.getLocation();
  return Where.isInvalid() ||
         Sources.isInSystemHeader(Sources.getExpansionLoc(Where));
}

std::string shortName(const NamedDecl &Named) {
  if (const auto *Method = dyn_cast<CXXMethodDecl>(&Named)) {
    if (isLambdaCallOperator(Method))
      return "lambda";
    if (isa<CXXConstructorDecl>(Method))
      return shortName(*Method->getParent());
    if (isa<CXXDestructorDecl>(Method))
      return "~" + shortName(*Method->getParent());
    if (const auto *Conversion = dyn_cast<CXXConversionDecl>(Method);
        Conversion && Conversion->getConversionType()->isBooleanType())
      return "operator bool";
  }
  if (const auto *Record = dyn_cast<CXXRecordDecl>(&Named);
      Record && !Record->getDeclName()) {
    if (const TypedefNameDecl *Alias = Record->getTypedefNameForAnonDecl())
      return Alias->getNameAsString();
    return Record->isLambda() ? "lambda" : "(unnamed)";
  }
  return Named.getNameAsString();
}

static bool isPartOfName(const NamedDecl &Named) {
  if (const auto *Space = dyn_cast<NamespaceDecl>(&Named))
    return !Space->isInline() && !Space->isAnonymousNamespace();
  if (const auto *Record = dyn_cast<CXXRecordDecl>(&Named))
    return !Record->isLambda();
  const auto *Method = dyn_cast<CXXMethodDecl>(&Named);
  return !Method || !Method->getParent()->isLambda();
}

std::string qualifiedName(const NamedDecl &Named) {
  SmallVector<std::string> Parts;
  for (const Decl *Part = &Named; !isa<TranslationUnitDecl>(Part);
       Part = cast<Decl>(Part->getDeclContext())) {
    if (const auto *Scope = dyn_cast<NamedDecl>(Part);
        Scope && isPartOfName(*Scope))
      Parts.push_back(shortName(*Scope));
    // Around the lambda that initializes a global there is only that global.
    if (const auto *Closure = dyn_cast<CXXRecordDecl>(Part);
        Closure && Closure->isLambda())
      if (const auto *Global =
              dyn_cast_or_null<VarDecl>(Closure->getLambdaContextDecl());
          Global && Global->isFileVarDecl())
        Parts.push_back(shortName(*Global));
  }
  return Parts.empty() ? "lambda" : llvm::join(llvm::reverse(Parts), "::");
}

bool inStandardNamespace(const Decl &Declared) {
  StringRef Outermost;
  for (const DeclContext *Scope = Declared.getDeclContext(); Scope;
       Scope = Scope->getParent())
    if (const auto *Space = dyn_cast<NamespaceDecl>(Scope))
      Outermost = Space->getName();
  return Outermost == "std" || Outermost.starts_with("__");
}

SmallVector<const CXXMethodDecl *, 2>
callOperators(const CXXRecordDecl &Closure) {
  const FunctionTemplateDecl *Generic =
      Closure.getDependentLambdaCallOperator();
  if (!Generic)
    return {Closure.getLambdaCallOperator()};
  SmallVector<const CXXMethodDecl *, 2> Instances;
  for (const FunctionDecl *Instance : Generic->specializations())
    if (Instance->hasBody() && !Instance->isInvalidDecl())
      Instances.push_back(cast<CXXMethodDecl>(Instance));
  return Instances;
}

void forEachNode(const Stmt *Root,
                 llvm::function_ref<bool(const Stmt &)> Visit) {
  SmallVector<const Stmt *, 32> Stack{Root};
  while (!Stack.empty()) {
    const Stmt *Node = Stack.pop_back_val();
    if (!Node || !Visit(*Node))
      continue;
    std::size_t Before = Stack.size();
    if (const auto *Lambda = dyn_cast<LambdaExpr>(Node)) {
      llvm::append_range(Stack, Lambda->capture_inits());
      auto Operators = callOperators(*Lambda->getLambdaClass());
      for (const CXXMethodDecl *Operator : Operators)
        Stack.push_back(Operator->getBody());
      if (Operators.empty())
        Stack.push_back(Lambda->getBody());
    } else {
      llvm::append_range(Stack, Node->children());
    }
    std::reverse(Stack.begin() + Before, Stack.end());
  }
}

bool containsNode(const Stmt *Root,
                  llvm::function_ref<bool(const Stmt &)> Matches) {
  bool Found = false;
  forEachNode(Root, [&](const Stmt &Node) {
    Found = Found || Matches(Node);
    return !Found;
  });
  return Found;
}

bool isOwnObject(const Expr &Object) {
  const Expr *Bare = Object.IgnoreParenImpCasts();
  if (const auto *Unary = dyn_cast<UnaryOperator>(Bare);
      Unary && Unary->getOpcode() == UO_Deref)
    Bare = Unary->getSubExpr()->IgnoreParenImpCasts();
  return isa<CXXThisExpr>(Bare);
}

const Expr &beforeVoidCasts(const Expr &Pointer) {
  const Expr *Node = &Pointer;
  while (Node->getType()->isVoidPointerType()) {
    const auto *Cast = dyn_cast<CastExpr>(Node->IgnoreParens());
    if (!Cast || !Cast->getSubExpr()->getType()->isPointerType() ||
        Cast->getSubExpr()->isGLValue())
      break;
    Node = Cast->getSubExpr();
  }
  return *Node;
}

QualType pointeeAsWritten(const Expr &Pointer) {
  const QualType Ty = beforeVoidCasts(Pointer).getType();
  return Ty->isPointerType() ? Ty->getPointeeType() : QualType();
}

static bool pointsIntoUnion(const Expr &Pointer) {
  const auto *Unary = dyn_cast<UnaryOperator>(Pointer.IgnoreParenImpCasts());
  const auto *Member =
      Unary && Unary->getOpcode() == UO_AddrOf
          ? dyn_cast<MemberExpr>(Unary->getSubExpr()->IgnoreParens())
          : nullptr;
  const auto *Part =
      Member ? dyn_cast<FieldDecl>(Member->getMemberDecl()) : nullptr;
  return Part && Part->getParent()->isUnion();
}

bool comparesLayout(const BinaryOperator &Comparison) {
  const Expr &Left = beforeVoidCasts(*Comparison.getLHS()),
             &Right = beforeVoidCasts(*Comparison.getRHS());
  if (!Left.getType()->isPointerType() || !Right.getType()->isPointerType())
    return false;
  QualType One = Left.getType()->getPointeeType(),
           Other = Right.getType()->getPointeeType();
  return (pointsIntoUnion(Left) && pointsIntoUnion(Right)) ||
         (!One->isVoidType() && !Other->isVoidType() &&
          !ASTContext::hasSameUnqualifiedType(One, Other) &&
          !(One->isScalarType() && Other->isScalarType()));
}

const Expr *soleReturnValue(const FunctionDecl &Definition) {
  const auto *Body = dyn_cast_or_null<CompoundStmt>(Definition.getBody());
  if (!Body || Body->size() != 1)
    return nullptr;
  const auto *Return = dyn_cast<ReturnStmt>(Body->body_front());
  return Return ? Return->getRetValue() : nullptr;
}

SmallVector<const Expr *, 4> conjunctsOf(const Expr &Condition) {
  SmallVector<const Expr *, 4> Conjuncts, Stack{&Condition};
  while (!Stack.empty()) {
    const Expr *Next = Stack.pop_back_val();
    const auto *And = dyn_cast<BinaryOperator>(Next->IgnoreParenImpCasts());
    if (And && And->getOpcode() == BO_LAnd)
      Stack.append({And->getRHS(), And->getLHS()});
    else
      Conjuncts.push_back(Next->IgnoreParens());
  }
  return Conjuncts;
}

} // namespace invar::lowering
