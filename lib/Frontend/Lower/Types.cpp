// Types, classes, fields and globals.

#include "ClassTraits.h"
#include "Descriptions.h"

#include "invar/Library/Families.h"
#include "invar/Library/Library.h"

#include "clang/AST/Attr.h"
#include "clang/AST/DeclFriend.h"
#include "clang/AST/RecordLayout.h"

namespace invar::lowering {

Integer toInteger(const llvm::APSInt &Value) {
  if (std::optional<std::int64_t> Small = Value.tryExtValue())
    return Integer(*Small);
  return Integer(llvm::APInt(Value.extend(Value.getBitWidth() + 1)));
}

static Access accessOf(const Decl &Member) {
  if (Member.getAccessUnsafe() == AS_private)
    return Access::Private;
  return Member.getAccessUnsafe() == AS_protected ? Access::Protected
                                                  : Access::Public;
}

static bool neverChanges(QualType Ty, const ASTContext &AST) {
  if (Ty->isReferenceType() || Ty->isFunctionType())
    return true;
  QualType Element = AST.getBaseElementType(Ty);
  const CXXRecordDecl *Record = Element->getAsCXXRecordDecl();
  return Element.isConstQualified() && !Element.isVolatileQualified() &&
         (!Record || (Record->hasDefinition() && !Record->hasMutableFields()));
}

const Type *UnitLowering::type(QualType Ty) {
  Qualifiers Ignored;
  Ty = AST.getUnqualifiedArrayType(Ty.getCanonicalType(), Ignored)
           .getCanonicalType();
  const Type *Lowered = Types.lookup(Ty.getTypePtr());
  if (!Lowered) {
    Lowered = lowerType(Ty);
    Lowered = Types.try_emplace(Ty.getTypePtr(), Lowered).first->second;
  }
  if (Lowered->Record)
    if (const CXXRecordDecl *Record = Ty->getAsCXXRecordDecl())
      classOf(*Record); // It may have been instantiated since.
  if (Ty->isReferenceType())
    SourceTypes.try_emplace(Lowered, AST.getPointerType(Ty->getPointeeType()));
  else
    SourceTypes[Lowered] = Ty;
  return Lowered;
}

const Type *UnitLowering::lowerType(QualType Ty) {
  if (Ty->isVoidType() || Ty->isFunctionType())
    return Unit.voidType();
  if (Ty->isBooleanType() && !Ty->isEnumeralType())
    return Unit.boolType();
  if (const EnumDecl *Enum = Ty->getAsEnumDecl())
    return enumType(*Enum);
  if (Ty->isIntegerType())
    return Unit.integerType(AST.getIntWidth(Ty), Ty->isSignedIntegerType());
  if (Ty->isRealFloatingType())
    return Unit.floatType(AST.getTypeSize(Ty) <= 32 ? 32 : 64,
                          AST.getTypeSizeInChars(Ty).getQuantity());
  if (Ty->isFunctionPointerType() || Ty->isFunctionReferenceType() ||
      Ty->isMemberFunctionPointerType())
    return Unit.functionPointer(Ty->isMemberFunctionPointerType()
                                    ? AST.getTypeSizeInChars(Ty).getQuantity()
                                    : 0);
  if (Ty->isNullPtrType() || Ty->isMemberPointerType())
    return Unit.pointerTo(Unit.voidType(), false);
  if (Ty->isPointerType() || Ty->isReferenceType()) {
    QualType Element = Ty->getPointeeType();
    return Unit.pointerTo(type(Element),
                          !AST.getBaseElementType(Element).isConstQualified());
  }
  if (const ArrayType *Array = AST.getAsArrayType(Ty)) {
    std::optional<std::uint64_t> Length;
    if (const auto *Sized = dyn_cast<ConstantArrayType>(Array))
      Length = Sized->getZExtSize();
    return Unit.arrayOf(type(Array->getElementType()), Length);
  }
  if (const auto *Atomic = Ty->getAs<AtomicType>())
    return type(Atomic->getValueType());
  if (const CXXRecordDecl *Record = Ty->getAsCXXRecordDecl())
    return classOf(*Record).Ty;
  // Vectors, complex numbers and the like are objects with nothing to read.
  Class &Opaque = Unit.addClass(Source.spell(Ty));
  Opaque.DisplayName = Opaque.Name;
  return Opaque.Ty;
}

const Type *UnitLowering::enumType(const EnumDecl &Enum) {
  QualType Underlying = Enum.getIntegerType();
  if (Underlying.isNull())
    Underlying = AST.IntTy;
  std::vector<std::pair<Integer, std::string>> Names;
  for (const EnumConstantDecl *Constant : Enum.enumerators())
    Names.emplace_back(toInteger(Constant->getInitVal()),
                       Constant->getNameAsString());
  return Unit.enumType(AST.getIntWidth(Underlying),
                       Underlying->isSignedIntegerType(), std::move(Names));
}

Class &UnitLowering::classOf(const CXXRecordDecl &Record) {
  const Decl *Key = Record.getCanonicalDecl();
  Class *Subject = Classes.lookup(Key);
  bool Fresh = !Subject;
  if (const CXXRecordDecl *Base = Fresh ? Described->standIn(Record) : nullptr)
    return classOf(*Base);
  if (Fresh) {
    Classes[Key] = Subject = &Unit.addClass(qualifiedName(Record));
    Subject->DisplayName = shortName(Record);
    if (isa<ClassTemplateSpecializationDecl>(Record)) {
      llvm::raw_string_ostream Out(Subject->DisplayName);
      Subject->DisplayName.clear();
      Record.getNameForDiagnostic(Out, AST.getPrintingPolicy(), false);
    }
    Subject->Where = Source.locate(Record.getLocation());
    SourceTypes[Subject->Ty] = AST.getCanonicalTagType(&Record);
  }
  const CXXRecordDecl *Definition = Record.getDefinition();
  bool Defines = Definition && Defined.insert(Key).second;
  if (!Fresh && !Defines)
    return *Subject;

  // Fields wait for the outermost class, so that a model never meets a library
  // class that is half defined, and chains of pointers need no deep stack.
  bool Outermost = !std::exchange(DefiningClass, true);
  if (!isUserCode(Record))
    describeLibraryClass(Definition ? *Definition : Record, *Subject);
  if (Defines)
    defineClass(*Definition, *Subject);
  if (!Outermost)
    return *Subject;
  for (; !PendingFields.empty(); PendingFields.pop_front())
    addFields(*PendingFields.front().first, *PendingFields.front().second);
  DefiningClass = false;
  return *Subject;
}

static bool copiesByHand(const CXXRecordDecl &Record, UnitLowering &Host) {
  if (!Record.hasDefinition() || Record.isTriviallyCopyable())
    return false;
  // The real fields of a described class say nothing of its elements.
  if (const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(&Record);
      Host.Described->hasCounterpart(Record) && Host.isStandard(Record))
    return Instance &&
           llvm::any_of(Instance->getTemplateArgs().asArray(), [&](auto &Each) {
             const Type *Part = Each.getKind() == TemplateArgument::Type
                                    ? Host.type(Each.getAsType())
                                    : nullptr;
             return Part && Part->Record && Part->Record->CopiesByHand;
           });
  auto Inside = [&](QualType Ty) {
    const auto *Part = Ty->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
    return Part && copiesByHand(*Part, Host);
  };
  if (!Host.isStandard(Record))
    for (const CXXConstructorDecl *Constructor : Record.ctors())
      if (Constructor->isCopyOrMoveConstructor() &&
          Constructor->isUserProvided() && !isMemberwise(*Constructor))
        return true;
  return llvm::any_of(
             Record.bases(),
             [&](const auto &Base) { return Inside(Base.getType()); }) ||
         llvm::any_of(Record.fields(), [&](const FieldDecl *Member) {
           return Inside(Member->getType());
         });
}

static SourceLocation insertionPoint(const CXXRecordDecl &Record) {
  if (!Record.isClass())
    return Record.getBraceRange().getBegin().getLocWithOffset(1);
  for (const Decl *Member : Record.decls())
    if (const auto *Section = dyn_cast<AccessSpecDecl>(Member);
        Section && Section->getAccess() == AS_public)
      return Section->getColonLoc().getLocWithOffset(1);
  return Record.getBraceRange().getEnd();
}

static const ASTRecordLayout *layoutOf(const CXXRecordDecl &Record) {
  return Record.isInvalidDecl() || !Record.isCompleteDefinition()
             ? nullptr
             : &Record.getASTContext().getASTRecordLayout(&Record);
}

void UnitLowering::defineClass(const CXXRecordDecl &Record, Class &Subject) {
  bool Standard = isStandard(Record);
  const models::Description *Model = Described->of(Record);
  const bool Replaced =
      Model && Standard && Model->Model->Like != models::LikeBase;
  Subject.Where = Source.locate(Record.getLocation());
  Subject.Polymorphic = Record.isPolymorphic();
  Subject.Virtuals = llvm::count_if(Record.methods(), [](const auto *Method) {
    return Method->isVirtual() && !Method->isDeleted();
  });
  Subject.Final = Record.isEffectivelyFinal();
  Subject.Local = Record.isLocalClass();
  const ASTRecordLayout *Layout = layoutOf(Record);
  if (Layout)
    Subject.Bytes =
        AST.getTypeSizeInChars(AST.getCanonicalTagType(&Record)).getQuantity();
  Subject.Closure = Record.isLambda();
  Subject.Union = Record.isUnion();
  Subject.CopiesByHand = copiesByHand(Record, *this);
  for (const CXXBaseSpecifier &Base : Record.bases())
    if (const CXXRecordDecl *Parent = Base.getType()->getAsCXXRecordDecl();
        Parent && !Replaced &&
        (!Standard || Base.getAccessSpecifier() == AS_public)) {
      Subject.Bases.push_back(&classOf(*Parent));
      Subject.BaseOffsets.emplace_back();
      if (Layout && !Base.isVirtual())
        Subject.BaseOffsets.back() =
            Layout->getBaseClassOffset(Parent).getQuantity();
      if (Base.getAccessSpecifier() != AS_public)
        Subject.HiddenBases.push_back(Subject.Bases.back());
    }
  if (const auto *Outer = dyn_cast<CXXRecordDecl>(Record.getDeclContext())) {
    Subject.Outer = &classOf(*Outer);
    if (!Record.isLambda())
      Subject.Declared = accessOf(Record);
  }

  if (Model) {
    Described->define(Record, Subject);
  } else if (Subject.Library) {
    defineLibraryClass(Subject, Unit);
  } else if (!Record.isLambda()) {
    addFriends(Record, Subject);
    if (Record.getBraceRange().isValid() &&
        Record.getBraceRange().getBegin().isFileID())
      Subject.InsertionPoint = Source.locate(insertionPoint(Record));
  }
  if (Standard)
    addFields(Record, Subject);
  else
    PendingFields.emplace_back(&Record, &Subject);
}

bool UnitLowering::isOrdering(QualType Ty) {
  const CXXRecordDecl *Record = Ty->getAsCXXRecordDecl();
  return Record && Record->getIdentifier() && Record->isInStdNamespace() &&
         llvm::is_contained(
             {"strong_ordering", "weak_ordering", "partial_ordering"},
             Record->getName());
}

SmallVector<TemplateArgument>
withoutPacks(ArrayRef<TemplateArgument> Arguments) {
  SmallVector<TemplateArgument> Flat;
  for (const TemplateArgument &Argument : Arguments)
    if (Argument.getKind() == TemplateArgument::Pack)
      llvm::append_range(Flat, Argument.getPackAsArray());
    else
      Flat.push_back(Argument);
  return Flat;
}

void UnitLowering::templateArguments(
    ArrayRef<TemplateArgument> Arguments, std::vector<const Type *> &Types,
    std::vector<std::optional<Integer>> &Values) {
  for (const TemplateArgument &Argument : withoutPacks(Arguments)) {
    bool IsType = Argument.getKind() == TemplateArgument::Type;
    Types.push_back(IsType ? type(Argument.getAsType()) : nullptr);
    Values.emplace_back();
    if (Argument.getKind() == TemplateArgument::Integral)
      Values.back() = toInteger(Argument.getAsIntegral());
  }
}

static const TypedefNameDecl *memberType(const CXXRecordDecl &Record,
                                         DeclarationName Name) {
  for (const NamedDecl *Found : Record.lookup(Name))
    if (const auto *Alias =
            dyn_cast<TypedefNameDecl>(Found->getUnderlyingDecl()))
      return Found->getAccess() == AS_public ? Alias : nullptr;
  for (const CXXBaseSpecifier &Base : Record.bases())
    if (const CXXRecordDecl *Parent = Base.getType()->getAsCXXRecordDecl();
        Parent && Base.getAccessSpecifier() == AS_public)
      if (const TypedefNameDecl *Alias = memberType(*Parent, Name))
        return Alias;
  return nullptr;
}

void UnitLowering::describeLibraryClass(const CXXRecordDecl &Record,
                                        Class &Subject) {
  LibraryClass Library;
  Library.Name = Subject.Name;
  // Each library has its own reserved name for this proxy.
  if (StringRef Name = Library.Name; Name.starts_with("std::_") &&
                                     Name.contains_insensitive("_bit_") &&
                                     Name.ends_with("reference"))
    Library.Name = "std::vector::reference";
  Library.HoldsCode = holdsCode(Record);
  Subject.Library = Library;
  if (const auto *Instance =
          dyn_cast<ClassTemplateSpecializationDecl>(&Record)) {
    ArrayRef<TemplateArgument> Arguments =
        Instance->getTemplateArgs().asArray();
    templateArguments(Arguments, Library.TypeArguments, Library.ValueArguments);
    for (auto [Index, Argument] : llvm::enumerate(withoutPacks(Arguments))) {
      if (Argument.getKind() != TemplateArgument::Type)
        continue;
      if (Argument.getAsType()->isReferenceType())
        Library.ReferenceArguments.push_back(Index);
      if (Argument.getAsType()->isRValueReferenceType())
        Library.MemberTypes[library::forwardedName(Index)] =
            Library.TypeArguments[Index];
      Library.FirstIsConst |=
          Index == 0 && Argument.getAsType().isConstQualified();
    }
  }
  if (Record.hasDefinition())
    for (const char *Name :
         {"value_type", "reference", "pointer", "iterator_category", "key_type",
          "mapped_type", "element_type"})
      if (const auto *Alias = memberType(Record, &AST.Idents.get(Name)))
        Library.MemberTypes[Name] = type(Alias->getUnderlyingType());
  Subject.Library = std::move(Library);
}

void UnitLowering::addFriends(const CXXRecordDecl &Record, Class &Subject) {
  for (const FriendDecl *Friend : Record.friends()) {
    const NamedDecl *Named = Friend->getFriendDecl();
    if (const TypeSourceInfo *Spelled = Friend->getFriendType())
      Named = Spelled->getType()->getAsCXXRecordDecl();
    if (Named)
      Subject.Friends.push_back(qualifiedName(*Named));
  }
}

void UnitLowering::addFields(const CXXRecordDecl &Record, Class &Subject) {
  bool Standard = isStandard(Record);
  bool Modelled = Subject.Library && Subject.Library->Modelled;
  const LambdaCapture *Capture =
      Record.isLambda() ? Record.captures_begin() : nullptr;
  for (const FieldDecl *Member : Record.fields()) {
    QualType Ty = Member->getType();
    std::string Name = Member->getNameAsString();
    bool CapturesThis = Capture && Capture->getCaptureKind() == LCK_This;
    if (Capture) {
      Name = Capture->capturesVariable()
                 ? Capture->getCapturedVar()->getNameAsString()
                 : "this";
      ++Capture;
    }
    // The only member of a duration or a time point is that of its model.
    if (Modelled && StringRef(Subject.Name).starts_with("std::chrono::"))
      Fields[Member] = Subject.Fields.front();
    if (Member->isUnnamedBitField() ||
        (Standard && Member->getAccess() != AS_public))
      continue;
    if (Modelled) {
      // A std::array is initialized through its one, reserved, member.
      for (const Field *Model : Subject.Fields)
        if (Model->Name == Name || (Model->Name.empty() && Ty->isArrayType()))
          Fields[Member] = Model;
      continue;
    }
    // The bytes of a std::aligned_storage are there for the user.
    if (Standard && Name.starts_with('_') &&
        !(Ty->isArrayType() && AST.getBaseElementType(Ty)->isCharType()))
      continue;

    const Type *Lowered = type(Ty);
    if (Member->isBitField() && Lowered->Kind == TypeKind::Integer &&
        Member->getBitWidthValue() < Lowered->Bits)
      Lowered = Unit.integerType(Member->getBitWidthValue(), Lowered->Signed);
    Field &Added = Unit.addField(&Subject, std::move(Name), Lowered);
    Added.Where = Source.locate(Member->getLocation());
    Added.Declared = Record.isLambda() ? Access::Public : accessOf(*Member);
    if (const ASTRecordLayout *Layout = layoutOf(Record);
        Layout && !Member->isBitField())
      Added.Offset =
          Layout->getFieldOffset(Member->getFieldIndex()) / AST.getCharWidth();
    Added.Reference = Ty->isReferenceType() || CapturesThis;
    Added.Mutable = Member->isMutable();
    Added.Constant =
        Added.Reference || (neverChanges(Ty, AST) && !Record.isUnion());
    Fields[Member] = &Added;
  }
}

const Field *UnitLowering::field(const FieldDecl &Member) {
  if (const auto *Owner = dyn_cast<CXXRecordDecl>(Member.getParent()))
    classOf(*Owner);
  return Fields.lookup(&Member);
}

bool UnitLowering::isTransparent(const CXXRecordDecl &Record) {
  return llvm::all_of(Record.fields(),
                      [&](const FieldDecl *Member) {
                        return Member->isUnnamedBitField() || field(*Member);
                      }) &&
         llvm::all_of(Record.bases(), [&](const CXXBaseSpecifier &Base) {
           const CXXRecordDecl *Parent = Base.getType()->getAsCXXRecordDecl();
           return !isStandard(Record) || Parent->isEmpty();
         });
}

const Type *UnitLowering::exception(StringRef Name) {
  Name.consume_front("std::");
  if (const NamespaceDecl *Std = Actions.getStdNamespace())
    for (const NamedDecl *Found : Std->lookup(&AST.Idents.get(Name)))
      if (const auto *Record = dyn_cast<CXXRecordDecl>(Found);
          Record && Record->hasDefinition())
        return classOf(*Record).Ty;
  return nullptr;
}

const Field &UnitLowering::global(const ValueDecl &Declared) {
  const Decl *Key = Declared.getCanonicalDecl();
  if (const Field *Known = Fields.lookup(Key))
    return *Known;
  QualType Ty = cast<ValueDecl>(Declared.getMostRecentDecl())->getType();
  const auto *Variable = dyn_cast<VarDecl>(&Declared);
  bool Local = Variable && Variable->isLocalVarDecl();
  Field &Added = Unit.addField(
      nullptr, Local ? shortName(Declared) : qualifiedName(Declared), type(Ty));
  Added.Where = Source.locate(Declared.getLocation());
  Added.Declared = accessOf(*Key);
  Added.Reference = Ty->isReferenceType();
  // A static local is initialized while the program runs.
  Added.Constant = neverChanges(Ty, AST) &&
                   !(Local && !Variable->hasConstantInitialization());
  if (const auto *Callee = dyn_cast<FunctionDecl>(&Declared))
    Addresses[Unit.Terms.global(Added)] = Callee;
  return *(Fields[Key] = &Added);
}

const Field &UnitLowering::literal(const StringLiteral &Text) {
  std::string Name;
  llvm::raw_string_ostream Out(Name);
  Text.outputString(Out);
  const Field *&Known = Literals[Name];
  if (!Known) {
    Field &Added = Unit.addField(nullptr, Name, type(Text.getType()));
    Added.Constant = true;
    Known = &Added;
  }
  return *Known;
}

} // namespace invar::lowering
