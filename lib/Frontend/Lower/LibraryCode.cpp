// What the source of a library without a model tells of it.

#include "LibraryCode.h"

#include "ClassTraits.h"
#include "Descriptions.h"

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

/// Whether the body or an initializer has a node that matches.
bool contains(const FunctionDecl &Declared,
              llvm::function_ref<bool(const Stmt &)> Matches) {
  const auto *Constructor =
      dyn_cast_or_null<CXXConstructorDecl>(Declared.getDefinition());
  return containsNode(Declared.getBody(), Matches) ||
         (Constructor && llvm::any_of(Constructor->inits(), [&](auto *Each) {
            return containsNode(Each->getInit(), Matches);
          }));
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
  const TagDecl *Tag = Ty->getBaseElementTypeUnsafe()->getAsTagDecl();
  return Tag && (!Host.Described->isForeign(*Tag) || mentionsUser(*Tag));
}

bool LibraryCode::mentionsUser(ArrayRef<TemplateArgument> Arguments) {
  return llvm::any_of(withoutPacks(Arguments), [&](const auto &Given) {
    return Given.getKind() == TemplateArgument::Type
               ? mentionsUser(Given.getAsType())
               : Given.getKind() == TemplateArgument::Declaration &&
                     Host.isUserCode(*Given.getAsDecl());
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
  const Class &Lowered = Host.classOf(Base);
  return llvm::any_of(Host.Unit.classes(), [&](const Class &Each) {
    return !Each.Library && Each.derivesFrom(Lowered);
  });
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

ArrayRef<const FunctionDecl *>
LibraryCode::usersCodeIn(const FunctionDecl &Callee) {
  const auto [Entry, New] = UsersCode.try_emplace(&Callee);
  std::vector<const FunctionDecl *> &Found = Entry->second;
  if (!New || !mentionsUser(Callee))
    return Found;
  Functions Reached;
  Reached.insert(&Callee);
  for (std::size_t Next = 0; Next < Reached.size(); ++Next) {
    const FunctionDecl &Each = *Reached[Next];
    if (Next != 0 && !Host.Described->isForeign(Each)) {
      Found.push_back(&Each);
      continue;
    }
    if (!mentionsUser(Each))
      continue;
    // An object that erases a type calls into it through these.
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Each))
      for (const CXXMethodDecl *Method : Constructor->getParent()->methods())
        if (Method->isVirtual())
          Reached.insert(Method);
    contains(Each, [&](const Stmt &Node) {
      if (const FunctionDecl *Named = functionNamedBy(Node))
        Reached.insert(Named);
      return false;
    });
  }
  return Found;
}

bool LibraryCode::roams(const FunctionDecl &Start) {
  Functions Reached;
  Reached.insert(&Start);
  auto Roams = [&](const Stmt &Node) {
    if (const FunctionDecl *Named = functionNamedBy(Node)) {
      if (!Host.Described->isForeign(*Named))
        Reached.insert(Named);
      else
        Reached.insert_range(usersCodeIn(*Named));
    }
    const auto *Name = dyn_cast<DeclRefExpr>(&Node);
    const auto *Variable = Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
    return isIndirectCall(Node) || virtualCallee(Node) ||
           (Variable && Variable->hasGlobalStorage() &&
            Host.isUserCode(*Variable) &&
            (!Variable->getType().isConstQualified() ||
             mentionsUser(Variable->getType())) &&
            !Variable->getType()->isEnumeralType());
  };
  for (std::size_t Next = 0; Next < Reached.size(); ++Next)
    if (const FunctionDecl &Each = *Reached[Next];
        (!Each.isDefined() && !Each.isDefaulted() &&
         !Each.isImplicitlyInstantiable()) ||
        contains(Each, Roams))
      return true;
  return false;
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
  auto NamesHeir = [&](const TemplateArgument &Given) {
    const CXXRecordDecl *Named = Given.getKind() == TemplateArgument::Type
                                     ? Given.getAsType()->getAsCXXRecordDecl()
                                     : nullptr;
    return Named && Host.isUserCode(*Named) &&
           (declaresSameEntity(Named, &Heir) || Heir.isDerivedFrom(Named));
  };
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
