// What the source of a library without a model tells of it.

#include "LibraryCode.h"

#include "ClassTraits.h"
#include "Descriptions.h"
#include "Library.h"

#include "invar/Library/Families.h"

#include "clang/AST/DeclFriend.h"
#include "llvm/ADT/SetVector.h"

namespace invar::lowering {
namespace {

/// The largest body, in nodes, that is followed into a library, and the most
/// that it may have together with all that it calls.
constexpr unsigned MostOwnNodes = 200, MostNodes = 1000;

using Functions = llvm::SetVector<const FunctionDecl *>;

const FunctionDecl *functionNamedBy(const Stmt &Node) {
  if (const auto *Name = dyn_cast<DeclRefExpr>(&Node))
    return dyn_cast<FunctionDecl>(Name->getDecl());
  if (const auto *Member = dyn_cast<MemberExpr>(&Node))
    return dyn_cast<FunctionDecl>(Member->getMemberDecl());
  if (const auto *Construct = dyn_cast<CXXConstructExpr>(&Node))
    return Construct->getConstructor();
  if (const auto *Inherited = dyn_cast<CXXInheritedCtorInitExpr>(&Node))
    return Inherited->getConstructor();
  return nullptr;
}

/// Also looks into the default arguments and member initializers that it uses.
bool contains(const Stmt *Root,
              llvm::function_ref<bool(const Stmt &)> Matches) {
  return containsNode(Root, [&](const Stmt &Node) {
    const Expr *Implied = nullptr;
    if (const auto *Argument = dyn_cast<CXXDefaultArgExpr>(&Node))
      Implied = Argument->getExpr();
    else if (const auto *Member = dyn_cast<CXXDefaultInitExpr>(&Node))
      Implied = Member->getExpr();
    else if (const auto *List = dyn_cast<InitListExpr>(&Node))
      Implied = List->getArrayFiller();
    return Matches(Node) || (Implied && contains(Implied, Matches));
  });
}

/// Whether the body or an initializer has a node that matches.
bool contains(const FunctionDecl &Declared,
              llvm::function_ref<bool(const Stmt &)> Matches) {
  const auto *Constructor =
      dyn_cast_or_null<CXXConstructorDecl>(Declared.getDefinition());
  return contains(Declared.getBody(), Matches) ||
         (Constructor && llvm::any_of(Constructor->inits(), [&](auto *Each) {
            return contains(Each->getInit(), Matches);
          }));
}

/// The functions that a function names, or runs without naming them.
Functions calleesOf(const FunctionDecl &Caller) {
  Functions Found;
  auto Add = [&](const FunctionDecl *Callee) {
    if (Callee && !Callee->isTrivial() && !Callee->isConsteval())
      Found.insert(Callee);
  };
  auto Destroy = [&](QualType Ty) {
    const CXXRecordDecl *Record =
        Ty.isNull() ? nullptr
                    : Ty->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
    if (Record && Record->hasDefinition() && Record->getDestructor() &&
        Record->getDestructor()->isUsed())
      Add(Record->getDestructor());
  };
  contains(Caller, [&](const Stmt &Node) {
    Add(functionNamedBy(Node));
    if (const auto *New = dyn_cast<CXXNewExpr>(&Node)) {
      Add(New->getOperatorNew());
    } else if (const auto *Delete = dyn_cast<CXXDeleteExpr>(&Node)) {
      Add(Delete->getOperatorDelete());
      Destroy(Delete->getDestroyedType());
    } else if (const auto *Value = dyn_cast<Expr>(&Node);
               Value && Value->isPRValue()) {
      Destroy(Value->getType());
    }
    return false;
  });
  if (const auto *Destructor = dyn_cast<CXXDestructorDecl>(&Caller)) {
    for (const CXXBaseSpecifier &Base : Destructor->getParent()->bases())
      Destroy(Base.getType());
    for (const FieldDecl *Member : Destructor->getParent()->fields())
      Destroy(Member->getType());
  }
  return Found;
}

const VarDecl *globalNamedBy(const Stmt &Node) {
  const ValueDecl *Named = nullptr;
  if (const auto *Name = dyn_cast<DeclRefExpr>(&Node))
    Named = Name->getDecl();
  else if (const auto *Member = dyn_cast<MemberExpr>(&Node))
    Named = Member->getMemberDecl();
  const auto *Variable = dyn_cast_or_null<VarDecl>(Named);
  return Variable && Variable->hasGlobalStorage() ? Variable : nullptr;
}

/// The object that a member or an element is a part of, or null.
const Expr *wholeOf(const Expr &Part) {
  const Expr *Whole = nullptr;
  if (const auto *Member = dyn_cast<MemberExpr>(&Part))
    Whole = Member->getBase();
  else if (const auto *Element = dyn_cast<ArraySubscriptExpr>(&Part))
    Whole = Element->getBase();
  Whole = Whole ? Whole->IgnoreParenImpCasts() : nullptr;
  return Whole && !Whole->getType()->isPointerType() ? Whole : nullptr;
}

const CXXMethodDecl *virtualCallee(const Stmt &Node) {
  const auto *Call = dyn_cast<CallExpr>(&Node);
  const auto *Method =
      Call ? dyn_cast_or_null<CXXMethodDecl>(Call->getDirectCallee()) : nullptr;
  return Method && Method->isVirtual() ? Method : nullptr;
}

bool isIndirectCall(const Stmt &Node) {
  const auto *Call = dyn_cast<CallExpr>(&Node);
  return Call && !Call->getDirectCallee() &&
         !isa<CXXPseudoDestructorExpr>(Call->getCallee()->IgnoreParens());
}

/// The object, or pointer to one, whose parts Node gives a way to write: as a
/// structured binding, as a base, or as bytes.
const Expr *takenApartBy(const Stmt &Node) {
  auto Writable = [](QualType Ty) {
    return !(Ty->isPointerType() || Ty->isReferenceType() ? Ty->getPointeeType()
                                                          : Ty)
                .isConstQualified();
  };
  if (const auto *Declared = dyn_cast<DeclStmt>(&Node))
    for (const Decl *Each : Declared->decls())
      if (const auto *Parts = dyn_cast<DecompositionDecl>(Each);
          Parts && Writable(Parts->getType()))
        return Parts->getInit();
  // Elsewhere a 'void *' is mostly storage to build an object in.
  if (const auto *Call = dyn_cast<CallExpr>(&Node);
      Call && Call->getDirectCallee() && Call->getDirectCallee()->isExternC())
    for (const Expr *Given : Call->arguments())
      if (Given->getType()->isVoidPointerType() && Writable(Given->getType()))
        return Given->IgnoreParenCasts();
  const auto *Cast = dyn_cast<CastExpr>(&Node);
  return Cast && Writable(Cast->getType()) &&
                 !Cast->getType()->isVoidPointerType() &&
                 llvm::is_contained(
                     {CK_DerivedToBase, CK_BitCast, CK_LValueBitCast},
                     Cast->getCastKind())
             ? Cast->getSubExpr()->IgnoreParenCasts()
             : nullptr;
}

/// Whether a standard function has a way to throw that is no lack of memory.
bool throwsInside(const FunctionDecl &Declared, unsigned Depth = 0) {
  constexpr unsigned Deepest = 3;
  if (Declared.isNoReturn())
    return Declared.getIdentifier() &&
           Declared.getName().starts_with("__throw_") &&
           !llvm::is_contained({"__throw_bad_alloc",
                                "__throw_bad_array_new_length",
                                "__throw_length_error", "__throw_logic_error"},
                               Declared.getName());
  return Depth < Deepest &&
         Declared.getExceptionSpecType() != EST_BasicNoexcept &&
         llvm::any_of(
             calleesOf(Declared),
             [&](const FunctionDecl *Callee) {
               return throwsInside(*Callee, Depth + 1);
             });
}

bool isCode(QualType Ty) {
  Ty = Ty.getNonReferenceType();
  const CXXRecordDecl *Record = Ty->getAsCXXRecordDecl();
  return Ty->isFunctionPointerType() || Ty->isFunctionType() ||
         (Record && holdsCode(*Record));
}

bool takesCode(const FunctionDecl &Declared) {
  return llvm::any_of(Declared.parameters(), [](const ParmVarDecl *Each) {
    return isCode(Each->getType());
  });
}

} // namespace

bool LibraryCode::mentionsUser(QualType Ty) {
  Ty = Ty.getCanonicalType();
  if (const QualType Pointee = Ty->getPointeeType(); !Pointee.isNull())
    return mentionsUser(Pointee);
  if (const auto *Signature = Ty->getAs<FunctionProtoType>())
    return mentionsUser(Signature->getReturnType()) ||
           llvm::any_of(Signature->param_types(),
                        [&](QualType Each) { return mentionsUser(Each); });
  const TagDecl *Tag = Ty->getBaseElementTypeUnsafe()->getAsTagDecl();
  return Tag && (!Host.Described->isForeign(*Tag) || mentionsUser(*Tag));
}

bool LibraryCode::mentionsUser(ArrayRef<TemplateArgument> Arguments) {
  return llvm::any_of(withoutPacks(Arguments), [&](const auto &Given) {
    switch (Given.getKind()) {
    case TemplateArgument::Type:
      return mentionsUser(Given.getAsType());
    case TemplateArgument::Declaration:
      return Host.isUserCode(*Given.getAsDecl()) ||
             mentionsUser(Given.getAsDecl()->getType());
    case TemplateArgument::Template: {
      const TemplateDecl *Named = Given.getAsTemplate().getAsTemplateDecl();
      return Named && !Host.Described->isForeign(*Named);
    }
    case TemplateArgument::Integral:
      return mentionsUser(Given.getIntegralType());
    default:
      return Given.getKind() == TemplateArgument::StructuralValue;
    }
  });
}

/// In its own template arguments, or in those of what is around it.
bool LibraryCode::mentionsUser(const DeclContext &Scope) {
  if (Scope.isFileContext())
    return false;
  if (const auto [Known, New] = Mentions.try_emplace(&Scope); !New)
    return Known->second;
  const TemplateArgumentList *Own = nullptr;
  if (const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(&Scope))
    Own = &Instance->getTemplateArgs();
  else if (const auto *Callee = dyn_cast<FunctionDecl>(&Scope))
    Own = Callee->getTemplateSpecializationArgs();
  const bool Found =
      (Own && mentionsUser(Own->asArray())) || mentionsUser(*Scope.getParent());
  return Mentions[&Scope] = Found;
}

bool LibraryCode::isSubclassed(const CXXRecordDecl &Base) {
  if (!Subclassed) {
    Subclassed.emplace();
    for (const clang::Type *Each : llvm::to_vector(Host.AST.getTypes()))
      if (const CXXRecordDecl *Record =
              isa<RecordType>(Each) ? Each->getAsCXXRecordDecl() : nullptr;
          Record && Record->hasDefinition() && Record->isPolymorphic() &&
          !Record->isDependentType() && Host.isUserCode(*Record))
        Record->forallBases([&](const CXXRecordDecl *Parent) {
          Subclassed->insert(Parent->getCanonicalDecl());
          return true;
        });
  }
  return Subclassed->contains(Base.getCanonicalDecl());
}

/// Whether Node, if it were followed, would be a call to unknown code.
bool LibraryCode::runsOwnCode(const Stmt &Node) {
  if (const CXXMethodDecl *Method = virtualCallee(Node))
    return !isSubclassed(*Method->getParent());
  const FunctionDecl *Named = functionNamedBy(Node);
  return isIndirectCall(Node) ||
         (Named && !Named->isDefined() && takesCode(*Named));
}

bool LibraryCode::isSimple(const FunctionDecl &Definition) {
  if (const auto Known = Simple.find(&Definition); Known != Simple.end())
    return Known->second;
  Descriptions &Described = *Host.Described;
  const auto *Method = dyn_cast<CXXMethodDecl>(&Definition);
  const bool GivenCode = mentionsUser(Definition) || takesCode(Definition) ||
                         (Method && holdsCode(*Method->getParent()));
  Functions Reached;
  Reached.insert(&Definition);
  unsigned Nodes = 0, Before = 0;
  auto Rules = [&](const Stmt &Node) {
    if (const FunctionDecl *Named = functionNamedBy(Node);
        Named && !Host.isUserCode(*Named) && !inStandardNamespace(*Named) &&
        !Described.covers(*Named) && !Described.behaviourOf(*Named).first)
      if (const FunctionDecl *Body = Host.definitionOf(*Named))
        Reached.insert(Body);
    // The real fields of a described class do not follow its model.
    const auto *Access = dyn_cast<MemberExpr>(&Node);
    return ++Nodes > MostNodes || Nodes - Before > MostOwnNodes ||
           (!GivenCode && runsOwnCode(Node)) ||
           (Access && isa<FieldDecl>(Access->getMemberDecl()) &&
            Described.covers(*Access->getMemberDecl()));
  };
  bool Result = true;
  for (std::size_t Next = 0; Result && Next < Reached.size(); ++Next) {
    Before = Nodes;
    Result = !contains(*Reached[Next], Rules);
  }
  return Simple[&Definition] = Result;
}

bool LibraryCode::hasStaticState(const FunctionDecl &Definition) {
  return contains(Definition, [&](const Stmt &Node) {
    const VarDecl *Variable = globalNamedBy(Node);
    return Variable && !Variable->getType().isConstant(Host.AST) &&
           !Host.isUserCode(*Variable);
  });
}

bool LibraryCode::isPlainData(QualType Ty) {
  Ty = QualType(Ty->getBaseElementTypeUnsafe(), 0);
  const CXXRecordDecl *Record = Ty->getAsCXXRecordDecl();
  if (!Record)
    return Ty->isArithmeticType() || Ty->isEnumeralType();
  if (!Record->hasDefinition() || Host.isAnnotated(*Record))
    return false;
  // A class can hold a vector of itself.
  if (const auto [Known, New] = Plain.try_emplace(Record, true); !New)
    return Known->second;
  auto IsPlain = [&](const auto &Part) { return isPlainData(Part.getType()); };
  using library::Family;
  const bool Result =
      Host.isUserCode(*Record)
          ? !Record->hasMutableFields() &&
                llvm::all_of(Record->bases(), IsPlain) &&
                llvm::all_of(llvm::make_pointee_range(Record->fields()),
                             IsPlain)
          : llvm::is_contained(
                {Family::String, Family::Vector, Family::Optional},
                library::familyOf(Host.type(Ty))) &&
                isPlainData(
                    Host.sourceType(library::typeArgument(Host.type(Ty), 0)));
  // What was found meanwhile may rest on the guess for this class.
  if (!Result)
    Plain.clear();
  return Plain[Record] = Result;
}

/// The variable of the user's that Node names, unless it is a plain constant.
const VarDecl *LibraryCode::usersVariable(const Stmt &Node) {
  const VarDecl *Variable = globalNamedBy(Node);
  if (!Variable || Host.Described->isForeign(*Variable))
    return nullptr;
  QualType Ty = Variable->getType();
  if (!Ty.isConstant(Host.AST))
    return Variable;
  if (Ty->isPointerType() && Ty->getPointeeType().isConstQualified())
    Ty = Ty->getPointeeType();
  return isPlainData(Ty) ? nullptr : Variable;
}

void LibraryCode::noteOpenings(const FunctionDecl &Instance, ProgramUse &Use) {
  auto Annotated = [&](const Expr &Object) -> const CXXRecordDecl * {
    const QualType Ty = Object.IgnoreParenImpCasts()->getType();
    const CXXRecordDecl *Record = Ty->isPointerType()
                                      ? Ty->getPointeeCXXRecordDecl()
                                      : Ty->getAsCXXRecordDecl();
    return Record && Host.isAnnotated(*Record) ? Record : nullptr;
  };
  llvm::DenseSet<const Stmt *> OnlyRead;
  contains(Instance, [&](const Stmt &Node) {
    if (const VarDecl *Variable = usersVariable(Node))
      Use.Global = Variable;
    // A node comes before its operands.
    if (const auto *Value = dyn_cast<Expr>(&Node);
        Value && !Value->getType().isNull() &&
        (Value->getType().isConstQualified() ||
         (isa<ImplicitCastExpr>(Value) &&
          cast<CastExpr>(Value)->getCastKind() == CK_LValueToRValue)) &&
        isPlainData(Value->getType()))
      for (Value = Value->IgnoreParenImpCasts(); Value; Value = wholeOf(*Value))
        OnlyRead.insert(Value);
    if (OnlyRead.contains(&Node))
      return false;
    const NamedDecl *Opens = nullptr;
    if (const auto *Access = dyn_cast<MemberExpr>(&Node)) {
      const ValueDecl *Member = Access->getMemberDecl();
      if (Annotated(*Access->getBase()) &&
          (isa<FieldDecl>(Member) ||
           (Member->getAccess() != AS_public && Host.isUserCode(*Member))))
        Opens = Member;
    } else if (const auto *Pointer = dyn_cast<BinaryOperator>(&Node)) {
      if (Pointer->isPtrMemOp() && Pointer->isGLValue())
        Opens = Annotated(*Pointer->getLHS());
    } else if (const Expr *Whole = takenApartBy(Node)) {
      Opens = Annotated(*Whole);
    } else if (isa<InitListExpr, CXXParenListInitExpr>(Node) &&
               cast<Expr>(Node).getType()->isRecordType()) {
      Opens = Annotated(cast<Expr>(Node));
    }
    if (Opens)
      Use.Opens = Opens;
    return false;
  });
}

const ProgramUse &LibraryCode::useOfProgram(const FunctionDecl &Callee) {
  const auto [Entry, New] = Uses.try_emplace(&Callee);
  ProgramUse &Use = Entry->second;
  if (!New || !mentionsUser(Callee))
    return Use;
  Functions Reached;
  Reached.insert(&Callee);
  for (std::size_t Next = 0; Next < Reached.size(); ++Next) {
    const FunctionDecl &Each = *Reached[Next];
    if (Next != 0 && !Host.Described->isForeign(Each)) {
      Use.Runs.push_back(&Each);
      continue;
    }
    if (!mentionsUser(Each))
      continue;
    // An object that erases a type calls into it through these.
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Each))
      for (const CXXMethodDecl *Method : Constructor->getParent()->methods())
        if (Method->isVirtual())
          Reached.insert(Method);
    Reached.insert_range(calleesOf(Each));
    noteOpenings(Each, Use);
  }
  return Use;
}

bool LibraryCode::isTame(const FunctionDecl &Start) {
  if (const auto Known = Tame.find(&Start); Known != Tame.end())
    return Known->second;
  auto Strays = [&](const Stmt &Node) {
    return isIndirectCall(Node) || virtualCallee(Node) || usersVariable(Node) ||
           isa<CXXThrowExpr, AsmStmt>(Node);
  };
  Functions Reached;
  Reached.insert(&Start);
  bool Result = true;
  for (std::size_t Next = 0; Result && Next < Reached.size(); ++Next) {
    const FunctionDecl &Each = *Reached[Next];
    if (Host.Described->isForeign(Each)) {
      // A failed assert ends in a function that does not return.
      const ProgramUse &Use = useOfProgram(Each);
      Result = !Each.isNoReturn() && !Use.Global && !Use.Opens &&
               !isDocumentedToThrow(Each) &&
               !(inStandardNamespace(Each) && throwsInside(Each));
      Reached.insert_range(Use.Runs);
      continue;
    }
    const auto *Method = dyn_cast<CXXMethodDecl>(&Each);
    Result = (Each.isDefined() || Each.isDefaulted() ||
              Each.isImplicitlyInstantiable()) &&
             (!Method || !Method->isVirtual()) &&
             Host.Written.contractOf(Each).Pre.empty() &&
             !contains(Each, Strays);
    Reached.insert_range(calleesOf(Each));
  }
  return Tame[&Start] = Result;
}

/// Whether a template argument is Heir or a base of it, or leads there as a
/// class of traits does.
bool LibraryCode::namesClass(const TemplateArgument &Given,
                             const CXXRecordDecl &Heir) {
  auto ClassIn = [](QualType Ty) {
    const CXXRecordDecl *Pointee = Ty->getPointeeCXXRecordDecl();
    return Pointee ? Pointee : Ty->getAsCXXRecordDecl();
  };
  auto IsHeir = [&](const CXXRecordDecl *Named) {
    return Named && Host.isUserCode(*Named) &&
           (declaresSameEntity(Named, &Heir) || Heir.isDerivedFrom(Named));
  };
  const CXXRecordDecl *Named = Given.getKind() == TemplateArgument::Type
                                   ? ClassIn(Given.getAsType())
                                   : nullptr;
  if (!Named || IsHeir(Named))
    return Named != nullptr;
  if (const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(Named);
      Instance &&
      llvm::any_of(withoutPacks(Instance->getTemplateArgs().asArray()),
                   [&](const auto &Each) { return namesClass(Each, Heir); }))
    return true;
  return llvm::any_of(Named->decls(), [&](const Decl *Member) {
    const auto *Alias = dyn_cast<TypedefNameDecl>(Member);
    return Alias && IsHeir(ClassIn(Alias->getUnderlyingType()));
  });
}

bool LibraryCode::isEntangled(const CXXRecordDecl &Base,
                              const CXXRecordDecl &Heir) {
  auto Befriends = [&](const FriendDecl *Friend) {
    const TypeSourceInfo *Named = Friend->getFriendType();
    const auto *Template =
        dyn_cast_or_null<ClassTemplateDecl>(Friend->getFriendDecl());
    return Named ? declaresSameEntity(Named->getType()->getAsCXXRecordDecl(),
                                      &Base)
                 : Template && qualifiedName(*Template) == qualifiedName(Base);
  };
  const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(&Base);
  auto NamesHeir = [&](const auto &Given) { return namesClass(Given, Heir); };
  if (llvm::any_of(Heir.friends(), Befriends) ||
      (Instance &&
       llvm::any_of(withoutPacks(Instance->getTemplateArgs().asArray()),
                    NamesHeir)))
    return true;

  // Each use of a base's member converts the object to that base.
  Functions Reached;
  auto Reads = [&](const Stmt &Node) {
    if (const FunctionDecl *Named = functionNamedBy(Node);
        Named && Host.isUserCode(*Named))
      if (const FunctionDecl *Definition = Host.definitionOf(*Named))
        Reached.insert(Definition);
    const auto *Cast = dyn_cast<CastExpr>(&Node);
    return Cast && llvm::any_of(Cast->path(), [&](const auto *Step) {
             const CXXRecordDecl *To = Step->getType()->getAsCXXRecordDecl();
             return !Host.isUserCode(*To) &&
                    (declaresSameEntity(To, &Base) || Base.isDerivedFrom(To));
           });
  };
  for (const Annotation &Clause : Host.Written.invariantOf(Heir))
    if (containsNode(Clause.Condition, Reads))
      return true;
  for (std::size_t Next = 0; Next < Reached.size(); ++Next)
    if (contains(*Reached[Next], Reads))
      return true;
  return false;
}

} // namespace invar::lowering
