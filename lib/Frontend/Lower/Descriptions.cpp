// Which declarations of a translation unit the model files describe.

#include "Descriptions.h"

#include "clang/Lex/Lexer.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/Path.h"

namespace invar::lowering {
namespace {

using models::Behaviour;
using models::ClassModel;
using models::Description;
using models::ModelFile;

SmallVector<TemplateArgument> argumentsAt(const CXXRecordDecl &Record,
                                          unsigned Nesting) {
  const DeclContext *Scope = &Record;
  for (; Nesting != 0 && Scope->isRecord(); --Nesting)
    Scope = Scope->getParent();
  const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(Scope);
  return Instance ? withoutPacks(Instance->getTemplateArgs().asArray())
                  : SmallVector<TemplateArgument>();
}

/// The members of that name, from the first class on the way up that has any.
SmallVector<const NamedDecl *> membersNamed(const CXXRecordDecl &Record,
                                            StringRef Name) {
  SmallVector<const NamedDecl *> Found;
  for (const NamedDecl *Each :
       Record.lookup(&Record.getASTContext().Idents.get(Name)))
    Found.push_back(Each->getUnderlyingDecl());
  for (const CXXBaseSpecifier &Base : Record.bases())
    if (Found.empty())
      Found = membersNamed(*Base.getType()->getAsCXXRecordDecl(), Name);
  return Found;
}

QualType memberTypeOf(const CXXRecordDecl &Record, StringRef Name) {
  for (const NamedDecl *Each : membersNamed(Record, Name))
    if (const auto *Named = dyn_cast<TypeDecl>(Each))
      return Record.getASTContext().getTypeDeclType(Named);
  return {};
}

/// What the const member of that name without parameters gives, or null.
QualType queryResult(const CXXRecordDecl &Record, StringRef Name) {
  for (const NamedDecl *Each : membersNamed(Record, Name))
    if (const auto *Query = dyn_cast<CXXMethodDecl>(Each);
        Query && Query->isConst() && Query->param_empty() &&
        !Query->getReturnType()->isUndeducedType())
      return Query->getReturnType().getNonReferenceType();
  return {};
}

bool hasPublicField(const CXXRecordDecl &Record) {
  return llvm::any_of(Record.fields(),
                      [](const FieldDecl *Member) {
                        return Member->getAccess() == AS_public;
                      }) ||
         llvm::any_of(Record.bases(), [](const CXXBaseSpecifier &Base) {
           return Base.getAccessSpecifier() == AS_public &&
                  hasPublicField(*Base.getType()->getAsCXXRecordDecl());
         });
}

const CXXRecordDecl *classBehind(QualType Ty) {
  if (Ty.isNull())
    return nullptr;
  const CXXRecordDecl *Record = Ty->getPointeeCXXRecordDecl();
  Record = Record ? Record : Ty->getAsCXXRecordDecl();
  return Record ? Record->getDefinition() : nullptr;
}

bool isOrDerives(const CXXRecordDecl &Record, const CXXRecordDecl &Base) {
  return declaresSameEntity(&Record, &Base) ||
         (Record.hasDefinition() && Record.isDerivedFrom(&Base));
}

} // namespace

bool Descriptions::isInFolder(const Decl &Declared, const ModelFile &File) {
  const Decl *Origin = &Declared;
  if (const auto *Record = dyn_cast<CXXRecordDecl>(Origin);
      Record && Record->getTemplateInstantiationPattern())
    Origin = Record->getTemplateInstantiationPattern();
  const SourceManager &Sources = Host.AST.getSourceManager();
  const SourceLocation Where = Sources.getExpansionLoc(Origin->getLocation());
  const StringRef Folder =
      llvm::sys::path::parent_path(Sources.getFilename(Where));
  return !Sources.isInMainFile(Where) &&
         llvm::any_of(File.Folders, [&](const std::string &Name) {
           return ("/" + Folder + "/").str().find("/" + Name + "/") !=
                  std::string::npos;
         });
}

bool Descriptions::belongs(const Decl &Declared, const ModelFile &File) {
  const auto *Record = dyn_cast<CXXRecordDecl>(&Declared);
  const Decl *Pattern =
      Record ? Record->getTemplateInstantiationPattern() : nullptr;
  return File.Folders.empty() ||
         Host.Source.inSystemHeader(Pattern ? *Pattern : Declared) ||
         isInFolder(Declared, File);
}

bool Descriptions::fits(const TemplateArgument &Given, StringRef Wanted,
                        const ModelFile &File) {
  if (Given.getKind() != TemplateArgument::Type)
    return Wanted == "plain";
  const QualType Ty = Given.getAsType();
  const CXXRecordDecl *Record = Ty->getAsCXXRecordDecl();
  if (!Record)
    return Wanted == "plain" || (Wanted == "void" && Ty->isVoidType());
  if (Host.isUserCode(*Record) && !isInFolder(*Record, File))
    return false;
  if (Wanted != "plain")
    return qualifiedName(*Record) == Wanted;
  return llvm::all_of(argumentsAt(*Record, 0), [&](const auto &Part) {
    return fits(Part, Wanted, File);
  });
}

Descriptions::Match *Descriptions::match(const CXXRecordDecl &Record) {
  const Decl *Key = Record.getCanonicalDecl();
  if (const auto [Known, New] = Matches.try_emplace(Key); !New)
    return Known->second.get();
  if (!Record.getIdentifier() || Record.isDependentContext() ||
      Record.isLocalClass() || inStandardNamespace(Record))
    return nullptr;
  const auto [File, Model] = Catalog.findClass(qualifiedName(Record));
  const CXXRecordDecl *Definition = Record.getDefinition();
  if (!File || Model->isEmpty() ||
      !belongs(Definition ? *Definition : Record, *File) ||
      (Definition && !Host.Written.invariantOf(*Definition).empty()))
    return nullptr;

  auto Found = std::make_unique<Match>(Match{{Model, File}, {}});
  const SmallVector<TemplateArgument> Arguments =
      argumentsAt(Record, Model->Nesting);
  for (const auto [Name, Given] : llvm::zip(Model->Parameters, Arguments)) {
    Found->Arguments[Name] = Given;
    if (Given.getKind() == TemplateArgument::Integral)
      Found->Class.Constants[Name] = toInteger(Given.getAsIntegral());
  }
  // Another version of the library may lack a parameter.
  for (const auto &[Name, Choices] : Model->Where)
    if (Found->Arguments.contains(Name) &&
        llvm::none_of(Choices, [&](const std::string &Wanted) {
          return fits(Found->Arguments[Name], Wanted, *File);
        }))
      return nullptr;
  Used.insert(File);
  if (Host.Options.OnModelUse)
    Host.Options.OnModelUse(models::entryName(Model->Place, Model->Name));
  return (Matches[Key] = std::move(Found)).get();
}

bool Descriptions::covers(const Decl &Declared) {
  for (const Decl *Scope = &Declared; !isa<TranslationUnitDecl>(Scope);
       Scope = cast<Decl>(Scope->getDeclContext()))
    if (const auto *Record = dyn_cast<CXXRecordDecl>(Scope);
        Record && match(*Record))
      return true;
  return false;
}

const Description *Descriptions::of(const CXXRecordDecl &Record) {
  Match *Found = match(Record);
  if (!Found || Host.isUserCode(Record))
    return nullptr;
  if (Found->Class.Model->Like == models::LikeBase && !Found->Class.Base)
    if (const CXXRecordDecl *Base = standIn(Record))
      Found->Class.Base = of(*Base);
  return &Found->Class;
}

bool Descriptions::hasCounterpart(const Decl &Declared) {
  const auto *Method = dyn_cast<CXXMethodDecl>(&Declared);
  const Match *Found = Method ? match(*Method->getParent())
                       : isa<CXXRecordDecl>(Declared)
                           ? match(cast<CXXRecordDecl>(Declared))
                           : nullptr;
  return Found && !Found->Class.Model->Like.empty();
}

/// Instantiates a class, unless that could fail for an incomplete argument.
bool Descriptions::complete(QualType Ty) {
  const CXXRecordDecl *Record = Ty->getAsCXXRecordDecl();
  if (!Record || Record->hasDefinition())
    return !Ty->isVoidType();
  const Inquiry Quiet(Host.Actions);
  return llvm::all_of(argumentsAt(*Record, 0),
                      [&](const TemplateArgument &Given) {
                        return Given.getKind() != TemplateArgument::Type ||
                               Given.getAsType()->isVoidType() ||
                               complete(Given.getAsType());
                      }) &&
         Host.Actions.isCompleteType(Record->getLocation(), Ty);
}

const CXXRecordDecl *Descriptions::standIn(const CXXRecordDecl &Record) {
  const Match *Found = match(Record);
  if (!Found || Found->Class.Model->Like != models::LikeBase ||
      Host.isUserCode(Record) ||
      !complete(Host.AST.getCanonicalTagType(&Record)) ||
      Record.getDefinition()->bases().empty())
    return nullptr;
  const CXXRecordDecl *Base =
      Record.getDefinition()->bases_begin()->getType()->getAsCXXRecordDecl();
  return Host.isStandard(*Base) ? Base : nullptr;
}

QualType Descriptions::resolve(const CXXRecordDecl &Record, const Match &Found,
                               const models::TypeName &Named) {
  const ASTContext &AST = Host.AST;
  QualType Ty = llvm::StringSwitch<QualType>(Named.Name)
                    .Case("void", AST.VoidTy)
                    .Case("bool", AST.BoolTy)
                    .Case("int", AST.IntTy)
                    .Case("char", AST.CharTy)
                    .Case("wchar_t", AST.WCharTy)
                    .Case("char16_t", AST.Char16Ty)
                    .Case("char32_t", AST.Char32Ty)
                    .Default({});
  if (const TemplateArgument Given = Found.Arguments.lookup(Named.Name);
      Given.getKind() == TemplateArgument::Type)
    return Named.Const ? Given.getAsType().withConst() : Given.getAsType();
  for (const auto *Scope = &Record; Scope && Ty.isNull();
       Scope = dyn_cast<CXXRecordDecl>(Scope->getDeclContext()))
    Ty = memberTypeOf(*Scope, Named.Name);
  if (Ty.isNull())
    return Ty;
  Ty = Ty.getNonReferenceType();
  return Named.Const ? Ty.withConst() : Ty;
}

/// The class's own value_type if that is a pair, and else a std::pair.
const Type *Descriptions::pairOf(const CXXRecordDecl &Record, QualType Key,
                                 QualType Mapped) {
  const QualType Own = memberTypeOf(Record, "value_type");
  const Type *Wanted = Host.type(Mapped);
  if (!Own.isNull() && complete(Own))
    if (const Type *Pair = Host.type(Own);
        Pair != Wanted && Pair->Record && Pair->Record->Name == "std::pair")
      return Pair;
  const NamespaceDecl *Std = Host.Actions.getStdNamespace();
  auto *Template = Std ? Std->lookup(&Host.AST.Idents.get("pair"))
                             .find_first<ClassTemplateDecl>()
                       : nullptr;
  if (!Template)
    return nullptr;
  const SourceLocation Where = Record.getLocation();
  TemplateArgumentListInfo Arguments(Where, Where);
  for (const QualType Part : {Key.withConst(), Mapped.getUnqualifiedType()})
    Arguments.addArgument(
        {Part, Host.AST.getTrivialTypeSourceInfo(Part, Where)});
  const QualType Pair = [&] {
    const Inquiry Quiet(Host.Actions);
    return Host.Actions.CheckTemplateIdType(
        ElaboratedTypeKeyword::None, TemplateName(Template), Where, Arguments,
        /*Scope=*/nullptr, /*ForNestedNameSpecifier=*/false);
  }();
  return !Pair.isNull() && complete(Pair) ? Host.type(Pair) : nullptr;
}

void Descriptions::defineLike(const CXXRecordDecl &Record, Match &Found,
                              Class &Subject) {
  const ClassModel &Model = *Found.Class.Model;
  // A shipped file may meet a version of the library that it does not fit.
  auto Misfit = [&](const Twine &Why) {
    if (llvm::any_of(Host.Options.Models, [&](const auto &Own) {
          return Own.get() == Found.Class.File;
        }))
      Host.error(Record.getLocation(), Model.Place + ": " + Why);
  };
  SmallVector<QualType> Types;
  for (const models::TypeName &Named : Model.LikeArguments)
    if (Types.emplace_back(resolve(Record, Found, Named)).isNull())
      return Misfit("'" + Named.Name +
                    "' is neither a type parameter nor a member type of '" +
                    Model.Name + "'");
  for (const TemplateArgument &Given : argumentsAt(Record, Model.Nesting))
    if (Given.getKind() == TemplateArgument::Type &&
        Types.size() < neededArguments(Model))
      Types.push_back(Given.getAsType());
  if (Types.size() < neededArguments(Model))
    return Misfit("'like' must name the arguments of " + Model.Like + ", as '" +
                  Model.Name + "' has too few of its own");

  SmallVector<models::TypeArgument> Arguments;
  for (const QualType Each : Types) {
    if (Each->isReferenceType())
      return;
    Arguments.push_back({Host.type(Each), Each.isConstQualified()});
  }
  const Type *Pair =
      holdsPairs(Model) ? pairOf(Record, Types[0], Types[1]) : nullptr;
  if (holdsPairs(Model) && !Pair)
    return;
  QualType Size = queryResult(Record, "size");
  for (const models::MemberModel &Each : Model.Members)
    if (Size.isNull() && Each.Standard == "size")
      Size = queryResult(Record, Each.Name);
  if (!Size.isNull())
    Found.Class.SizeTy = Host.type(Size);
  Found.Class.Iterator = [this, &Record]() -> const Type * {
    const QualType Ty = memberTypeOf(Record, "iterator");
    return !Ty.isNull() && complete(Ty) ? Host.type(Ty) : nullptr;
  };
  models::defineLike(Subject, Model, Arguments, Pair, Host.Unit);
}

void Descriptions::defineObservers(const CXXRecordDecl &Record, Match &Found,
                                   Class &Subject) {
  const ClassModel &Model = *Found.Class.Model;
  if (hasPublicField(Record))
    return Host.error(Record.getLocation(),
                      Model.Place + ": '" + Model.Name +
                          "' has a public field, so its observers can change "
                          "without a call");
  SmallVector<std::pair<std::string, const Type *>> Queries;
  for (const std::string &Name : Model.Observers) {
    if (membersNamed(Record, Name).empty() && !Name.starts_with("operator"))
      Host.error(Record.getLocation(), Model.Place + ": '" + Model.Name +
                                           "' has no member '" + Name + "'");
    if (const QualType Ty = queryResult(Record, Name);
        !Ty.isNull() && complete(Ty))
      Queries.emplace_back(Name, Host.type(Ty));
  }
  models::defineObservers(Subject, Queries, Host.Unit);
}

void Descriptions::define(const CXXRecordDecl &Record, Class &Subject) {
  const Description *Class = of(Record);
  if (!Class || Class->Model->Like == models::LikeBase)
    return;
  ByType[Subject.Ty] = Class;
  if (Class->Model->Like.empty())
    return defineObservers(Record, *match(Record), Subject);
  // The subclasses that it stands in for differ in size.
  Subject.Bytes = 0;
  defineLike(Record, *match(Record), Subject);
}

const CXXRecordDecl *Descriptions::partOf(const CXXRecordDecl &Written,
                                          const CXXRecordDecl &Wanted) {
  if (!Written.hasDefinition())
    return nullptr;
  if (of(Written))
    return Written.getDefinition();
  // A library's own subclass may give the members another meaning.
  if (declaresSameEntity(&Written, &Wanted) || isForeign(Written))
    return nullptr;
  for (const CXXBaseSpecifier &Base : Written.bases())
    if (const CXXRecordDecl *Parent = Base.getType()->getAsCXXRecordDecl();
        isOrDerives(*Parent, Wanted))
      return partOf(*Parent, Wanted);
  return nullptr;
}

const CXXRecordDecl *Descriptions::hiding(QualType Written, QualType Wanted) {
  const CXXRecordDecl *From = classBehind(Written), *To = classBehind(Wanted);
  if (!From || !To || From == To || !From->isDerivedFrom(To))
    return nullptr;
  if (of(*From) && !standIn(*From))
    return From;
  for (const CXXBaseSpecifier &Base : From->bases())
    if (const CXXRecordDecl *Found = hiding(Base.getType(), Wanted))
      return Found;
  return nullptr;
}

const Expr &Descriptions::beforeHiddenBase(const Expr &Operand) {
  const Expr *Bare = &Operand;
  while (const auto *Cast = dyn_cast<ImplicitCastExpr>(Bare)) {
    if (!llvm::is_contained(
            {CK_NoOp, CK_DerivedToBase, CK_UncheckedDerivedToBase},
            Cast->getCastKind()))
      break;
    Bare = Cast->getSubExpr();
  }
  return Bare != &Operand && hiding(Bare->getType(), Operand.getType())
             ? *Bare
             : Operand;
}

bool Descriptions::isForeign(const Decl &Declared) {
  return !Host.isUserCode(Declared) ||
         llvm::any_of(Used, [&](const ModelFile *File) {
           return isInFolder(Declared, *File);
         });
}

std::pair<const ModelFile *, Behaviour>
Descriptions::markOf(const CXXMethodDecl &Method) {
  const SourceManager &Sources = Host.AST.getSourceManager();
  const LangOptions &Flags = Host.AST.getLangOpts();
  if (const std::optional<Token> Before = Lexer::findPreviousToken(
          Method.getBeginLoc(), Sources, Flags, /*IncludeComments=*/false);
      Before && Before->is(tok::raw_identifier))
    if (const auto Found = Catalog.findMacro(Before->getRawIdentifier());
        Found.first)
      return Found;
  SourceLocation Section;
  for (const Decl *Member : Method.getParent()->decls()) {
    if (Member == &Method || Member == Method.getPrimaryTemplate())
      break;
    if (isa<AccessSpecDecl>(Member))
      Section = Member->getLocation();
  }
  for (; Section.isMacroID();
       Section = Sources.getImmediateMacroCallerLoc(Section))
    if (const auto Found = Catalog.findMacro(
            Lexer::getImmediateMacroName(Section, Sources, Flags));
        Found.first)
      return Found;
  return {};
}

std::pair<const ModelFile *, Behaviour>
Descriptions::behaviourOf(const FunctionDecl &Callee) {
  const FunctionDecl &First = *Callee.getCanonicalDecl();
  if (const auto Known = Behaviours.find(&First); Known != Behaviours.end())
    return Known->second;
  std::pair<const ModelFile *, Behaviour> Found;
  if (First.getIdentifier() && !inStandardNamespace(First)) {
    Found = Catalog.findFunction(qualifiedName(First));
    if (Found.first && !belongs(First, *Found.first))
      Found = {};
    if (Found.first)
      Used.insert(Found.first);
    if (const auto *Method = dyn_cast<CXXMethodDecl>(&First);
        Method && !Found.first && !First.isThisDeclarationADefinition())
      Found = markOf(*Method);
  }
  // A model does not excuse callers from a contract, or hide what a member can
  // do to its own object.
  if (Found.first && Host.isUserCode(First) &&
      (!Host.Written.contractOf(First).Pre.empty() ||
       First.getAccess() == AS_private || First.getAccess() == AS_protected))
    Found = {};
  return Behaviours[&First] = Found;
}

} // namespace invar::lowering
