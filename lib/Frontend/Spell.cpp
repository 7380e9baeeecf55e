// Finds the C++ spellings that the IR leaves out.

#include "invar/Frontend/Spell.h"

#include "invar/IR/Program.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/DynamicRecursiveASTVisitor.h"
#include "clang/AST/Mangle.h"
#include "clang/AST/VTableBuilder.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Regex.h"

using namespace clang;

namespace invar {
namespace {

bool isNameable(StringRef Text) {
  return !Text.contains("(lambda") && !Text.contains("(unnamed") &&
         !Text.contains("(anonymous");
}

/// Visits every declaration, and knows those of the IR by place and symbol.
class Speller : public ConstDynamicRecursiveASTVisitor {
public:
  Speller(ASTContext &AST, const Program &Unit);

  bool VisitCXXRecordDecl(const CXXRecordDecl *Record) override;
  bool VisitFunctionDecl(const FunctionDecl *Declared) override;
  bool VisitVarDecl(const VarDecl *Variable) override;

  Spellings Result;

private:
  std::uint64_t caret(const Decl &Declared) const {
    return Sources.getFileLoc(Declared.getLocation()).getRawEncoding();
  }
  bool isUsers(const Decl &Declared) const {
    return Declared.getLocation().isValid() &&
           !Sources.isInSystemHeader(Declared.getLocation());
  }
  std::string type(QualType Ty) const;
  std::string qualified(const NamedDecl &Named) const;
  std::vector<std::string> symbols(const FunctionDecl &Declared);
  void bind(const TemplateParameterList &Parameters,
            ArrayRef<TemplateArgument> Arguments,
            std::vector<ScopeEntry> &Scope) const;
  void bindMembers(const CXXRecordDecl &Outer,
                   std::vector<ScopeEntry> &Scope) const;
  std::vector<ScopeEntry> scope(const DeclContext &Innermost,
                                const DeclContext *Inherited) const;
  std::string resultName(const Predicate &Post) const;
  FunctionSpelling spell(const FunctionDecl &Declared) const;
  void noteMissing(const FunctionDecl &Declared, const Function *Lowered);

  ASTContext &AST;
  const SourceManager &Sources;
  PrintingPolicy Policy;
  std::unique_ptr<MangleContext> Mangler;
  std::multimap<std::uint64_t, const Class *> Classes;
  std::multimap<std::uint64_t, const Function *> Functions;
  llvm::DenseSet<const Decl *> Missing;
};

Speller::Speller(ASTContext &AST, const Program &Unit)
    : AST(AST), Sources(AST.getSourceManager()),
      Policy(AST.getPrintingPolicy()),
      Mangler(ItaniumMangleContext::create(AST, AST.getDiagnostics())) {
  ShouldVisitTemplateInstantiations = ShouldVisitImplicitCode = true;
  Policy.SuppressUnwrittenScope = Policy.SuppressTagKeyword = true;
  Policy.AnonymousTagLocations = false;
  for (const Class &Each : Unit.classes())
    if (!Each.Library || !StringRef(Each.Name).starts_with("std::"))
      Classes.emplace(Each.Where.Caret, &Each);
  for (const Function &Each : Unit.functions())
    if (!StringRef(Each.Name).starts_with("std::") || !Each.Library)
      Functions.emplace(Each.Where.Caret, &Each);
}

std::string Speller::type(QualType Ty) const {
  Ty = Ty.getCanonicalType();
  const auto *Record = Ty.getNonReferenceType()
                           ->getPointeeOrArrayElementType()
                           ->getAsCXXRecordDecl();
  std::string Text = Ty.getAsString(Policy);
  if (!isNameable(Text) || (Record && Record->isLocalClass()))
    return "";
  const bool Declarator =
      StringRef(Text).rsplit('>').second.find_first_of("([") !=
          StringRef::npos ||
      Text.ends_with(')') || Text.ends_with(']') ||
      Text.ends_with("noexcept") || Ty->isMemberFunctionPointerType();
  return Declarator ? "std::type_identity_t<" + Text + ">" : Text;
}

std::string Speller::qualified(const NamedDecl &Named) const {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  Named.printQualifiedName(Out, Policy);
  return Text;
}

/// The first is the one that the IR has.
std::vector<std::string> Speller::symbols(const FunctionDecl &Declared) {
  if (!Mangler->shouldMangleDeclName(&Declared))
    return {Declared.getNameAsString()};
  SmallVector<GlobalDecl, 2> Variants;
  if (const auto *Creates = dyn_cast<CXXConstructorDecl>(&Declared))
    Variants = {{Creates, Ctor_Complete}, {Creates, Ctor_Base}};
  else if (const auto *Destroys = dyn_cast<CXXDestructorDecl>(&Declared))
    Variants = {{Destroys, Dtor_Complete}, {Destroys, Dtor_Base}};
  else
    Variants = {GlobalDecl(&Declared)};
  std::vector<std::string> Names;
  for (GlobalDecl Variant : Variants) {
    llvm::raw_string_ostream Out(Names.emplace_back());
    Mangler->mangleName(Variant, Out);
  }
  return Names;
}

void Speller::bind(const TemplateParameterList &Parameters,
                   ArrayRef<TemplateArgument> Arguments,
                   std::vector<ScopeEntry> &Scope) const {
  for (auto [Parameter, Argument] : llvm::zip(Parameters, Arguments)) {
    const std::string Name = Parameter->getNameAsString();
    std::string Value;
    llvm::raw_string_ostream Out(Value);
    Argument.print(Policy, Out, /*IncludeType=*/true);
    if (Name.empty() || Argument.getKind() == TemplateArgument::Pack ||
        Argument.getKind() == TemplateArgument::Template)
      continue;
    Scope.push_back({Name, (Argument.getKind() == TemplateArgument::Type
                                ? "using "
                                : "static constexpr auto ") +
                               Name + " = " + Value + ";"});
  }
}

void Speller::bindMembers(const CXXRecordDecl &Outer,
                          std::vector<ScopeEntry> &Scope) const {
  const std::string Prefix = type(AST.getCanonicalTagType(&Outer)) + "::";
  auto Add = [&](const NamedDecl &Member, const std::string &How) {
    const std::string Name = Member.getNameAsString();
    if (Member.getIdentifier() && !Member.isImplicit())
      Scope.push_back({Name, How + Name + " = " + Prefix + Name + ";"});
  };
  for (const Decl *Member : Outer.decls()) {
    if (const auto *Named = dyn_cast<TypeDecl>(Member))
      Add(*Named, "using ");
    if (const auto *Variable = dyn_cast<VarDecl>(Member))
      Add(*Variable, "static constexpr auto &");
    if (const auto *Method = dyn_cast<CXXMethodDecl>(Member);
        Method && Method->isStatic())
      Add(*Method, "static constexpr auto &");
    if (const auto *Enum = dyn_cast<EnumDecl>(Member);
        Enum && !Enum->isScoped())
      for (const EnumConstantDecl *Constant : Enum->enumerators())
        Add(*Constant, "static constexpr auto ");
  }
}

/// Innermost first. The members of Inherited are in scope already.
std::vector<ScopeEntry> Speller::scope(const DeclContext &Innermost,
                                       const DeclContext *Inherited) const {
  std::vector<ScopeEntry> Scope;
  for (const DeclContext *At = &Innermost; At; At = At->getParent()) {
    if (const auto *Space = dyn_cast<NamespaceDecl>(At);
        Space && !Space->isAnonymousNamespace())
      Scope.push_back({"", "using namespace " + qualified(*Space) + ";"});
    if (const auto *Routine = dyn_cast<FunctionDecl>(At);
        Routine && Routine->getPrimaryTemplate())
      bind(*Routine->getPrimaryTemplate()->getTemplateParameters(),
           Routine->getTemplateSpecializationArgs()->asArray(), Scope);
    if (const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(At);
        Instance && !Instance->isExplicitSpecialization()) {
      const auto *Partial = dyn_cast<ClassTemplatePartialSpecializationDecl *>(
          Instance->getSpecializedTemplateOrPartial());
      bind(Partial
               ? *Partial->getTemplateParameters()
               : *Instance->getSpecializedTemplate()->getTemplateParameters(),
           Instance->getTemplateInstantiationArgs().asArray(), Scope);
    }
    if (const auto *Outer = dyn_cast<CXXRecordDecl>(At);
        Outer && At != Inherited && !Outer->isLambda())
      bindMembers(*Outer, Scope);
  }
  return Scope;
}

bool Speller::VisitCXXRecordDecl(const CXXRecordDecl *Record) {
  auto [First, Last] = Classes.equal_range(caret(*Record));
  if (First == Last || !Record->isCompleteDefinition() ||
      Record->isDependentContext() || Record->isInvalidDecl())
    return true;
  const QualType Ty = AST.getCanonicalTagType(Record);
  std::string Symbol;
  llvm::raw_string_ostream Out(Symbol);
  Mangler->mangleCanonicalTypeName(Ty, Out);
  for (const auto &[Caret, Lowered] : llvm::make_range(First, Last)) {
    // Each mangler numbers unnamed things in its own order.
    if (Lowered->Link.Mangled != Symbol && !StringRef(Symbol).contains('$'))
      continue;
    ClassSpelling Spelled{type(Ty), scope(*Record, Record)};
    if (auto *Tables = dyn_cast<ItaniumVTableContext>(AST.getVTableContext());
        Tables && Record->isDynamicClass())
      Spelled.VirtualTables = Tables->getVTableLayout(Record).getNumVTables();
    Spelled.UsesFinal = Record->hasAttr<FinalAttr>() ||
                        llvm::any_of(Record->methods(), [](const Decl *Member) {
                          return Member->hasAttr<FinalAttr>();
                        });
    Spelled.Union = Record->isUnion();
    if (Record->isLambda())
      for (const FieldDecl *Capture : Record->fields())
        Spelled.Captures.push_back(type(Capture->getType()));
    Result.Classes[Lowered] = std::move(Spelled);
  }
  return true;
}

/// The IR has no name for it, so this reads back to "post(name:".
std::string Speller::resultName(const Predicate &Post) const {
  if (!Post.Where)
    return "";
  auto [File, Offset] =
      Sources.getDecomposedLoc(SourceLocation::getFromRawEncoding(
          static_cast<SourceLocation::UIntTy>(Post.Where.Begin)));
  const StringRef Text = Sources.getBufferData(File).take_front(Offset + 1);
  const llvm::Regex Opening("^post[[:space:]]*\\([[:space:]]*"
                            "(([[:alnum:]_]+)[[:space:]]*:[^:])?");
  SmallVector<StringRef, 3> Parts;
  for (StringRef Before = Text; Before.contains("post");) {
    Before = Before.take_front(Before.rfind("post"));
    if (Opening.match(Text.drop_front(Before.size()), &Parts))
      return Parts[2].str();
  }
  return "";
}

FunctionSpelling Speller::spell(const FunctionDecl &Declared) const {
  const auto *Method = dyn_cast<CXXMethodDecl>(&Declared);
  FunctionSpelling Spelled;
  // Only its arguments lead to a friend that is declared nowhere else.
  Spelled.Name = Method || Declared.getMostRecentDecl()->getFriendObjectKind()
                     ? Declared.getNameAsString()
                     : "::" + qualified(Declared);
  if (const auto *Converts = dyn_cast<CXXConversionDecl>(&Declared)) {
    Spelled.Name = "operator " + type(Converts->getConversionType());
  } else if (const auto *Arguments = Declared.getTemplateSpecializationArgs()) {
    llvm::raw_string_ostream Out(Spelled.Name);
    Out << (Declared.isOverloadedOperator() ? " " : "");
    printTemplateArgumentList(Out, Arguments->asArray(), Policy);
  }
  if (!isNameable(Spelled.Name))
    Spelled.Name.clear();
  if (!Declared.getReturnType()->isUndeducedType())
    Spelled.Result = type(Declared.getReturnType());
  const bool ExplicitThis =
      Declared.hasCXXExplicitFunctionObjectParameter() &&
      Declared.getParamDecl(0)->getType()->isReferenceType();
  for (const ParmVarDecl *Parameter :
       Declared.parameters().drop_front(ExplicitThis))
    Spelled.Parameters.push_back(
        type(Parameter->getType().getUnqualifiedType().getNonReferenceType()));
  if (Method && Method->isConst())
    Spelled.Qualifiers += " const";
  if (Method && Method->getRefQualifier() != RQ_None)
    Spelled.Qualifiers += Method->getRefQualifier() == RQ_LValue ? " &" : " &&";
  if (isNoexceptExceptionSpec(Declared.getExceptionSpecType()) &&
      Declared.getExceptionSpecType() != EST_NoexceptFalse)
    Spelled.Qualifiers += " noexcept";
  Spelled.Scope = scope(Declared, Method ? Method->getParent() : nullptr);

  SmallVector<const FunctionDecl *> Origins{&Declared};
  for (unsigned Next = 0; Next != Origins.size(); ++Next) {
    const FunctionDecl *Origin = Origins[Next];
    if (const auto *Member = dyn_cast<CXXMethodDecl>(Origin))
      llvm::append_range(Origins,
                         Member->getCanonicalDecl()->overridden_methods());
    for (const FunctionDecl *Each : Origin->redecls())
      for (auto [Position, Parameter] :
           llvm::enumerate(Each->parameters().drop_front(ExplicitThis)))
        Spelled.Aliases.emplace_back(Parameter->getNameAsString(), Position);
  }
  return Spelled;
}

void Speller::noteMissing(const FunctionDecl &Declared,
                          const Function *Lowered) {
  const auto *Method = dyn_cast<CXXMethodDecl>(&Declared);
  const FunctionDecl *Pattern = Declared.getTemplateInstantiationPattern();
  if (Declared.isDefined() || Declared.isImplicit() || Declared.isDefaulted() ||
      Declared.isPureVirtual() || (Pattern && Pattern->isDefined()) ||
      Declared.getBuiltinID() || !isUsers(*Declared.getFirstDecl()) ||
      !(Declared.isReferenced() || (Method && Method->isVirtual())) ||
      !Missing.insert(Declared.getCanonicalDecl()).second)
    return;
  const FunctionSpelling Spelled = spell(Declared);
  MissingFunction Entry{qualified(Declared), Spelled.Result, "",
                        symbols(Declared), Lowered};
  if (!Pattern && !Declared.getPrimaryTemplate() &&
      !isa<CXXConstructorDecl, CXXConversionDecl>(Declared)) {
    std::vector<std::string> Types;
    for (const ParmVarDecl *Parameter : Declared.parameters())
      Types.push_back(type(Parameter->getType()));
    if (Declared.isVariadic())
      Types.emplace_back("...");
    Entry.Head =
        Entry.Name + "(" + llvm::join(Types, ", ") + ")" + Spelled.Qualifiers;
    if (!isa<CXXDestructorDecl>(Declared))
      Entry.Head.insert(0, Spelled.Result + " ");
  }
  Result.MissingFunctions.push_back(std::move(Entry));
}

bool Speller::VisitFunctionDecl(const FunctionDecl *Declared) {
  if (Declared->isTemplated() || Declared->isInvalidDecl() ||
      isa<CXXDeductionGuideDecl>(Declared))
    return true;
  const Function *Found = nullptr;
  auto [First, Last] = Functions.equal_range(caret(*Declared));
  if (const auto *Method = dyn_cast<CXXMethodDecl>(Declared);
      Method && Method->getParent()->isLambda())
    std::tie(First, Last) = Functions.equal_range(caret(*Method->getParent()));
  const std::string Symbol = First == Last ? "" : symbols(*Declared).front();
  for (const auto &[Caret, Lowered] : llvm::make_range(First, Last))
    if (Lowered->Link.Mangled == Symbol ||
        (Lowered->Kind == FunctionKind::Lambda &&
         Declared->getOverloadedOperator() == OO_Call &&
         StringRef(Symbol).contains('$'))) {
      FunctionSpelling &Spelled = Result.Functions[Lowered] = spell(*Declared);
      for (const Predicate &Post : Lowered->Post)
        Spelled.ResultNames.push_back(resultName(Post));
      Found = Lowered;
    }
  noteMissing(*Declared, Found);
  return true;
}

bool Speller::VisitVarDecl(const VarDecl *Variable) {
  if (Variable->isFileVarDecl() && !Variable->isTemplated() &&
      isUsers(*Variable->getFirstDecl()) && Variable->isUsed() &&
      !Variable->hasDefinition() && !Variable->getAnyInitializer() &&
      !Variable->getTemplateInstantiationPattern() &&
      Missing.insert(Variable->getCanonicalDecl()).second)
    Result.MissingVariables.push_back(qualified(*Variable));
  return true;
}

} // namespace

Spellings spell(ASTContext &AST, const Program &Unit) {
  Speller Visitor(AST, Unit);
  Visitor.TraverseAST(AST);
  return std::move(Visitor.Result);
}

} // namespace invar
