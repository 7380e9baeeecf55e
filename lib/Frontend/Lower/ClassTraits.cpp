// What the structure of a class says about the calls that it is given to.

#include "ClassTraits.h"

#include "llvm/ADT/DenseSet.h"

namespace invar::lowering {
namespace {

/// The definition of Record or, until it is instantiated, of its template.
const CXXRecordDecl *bestDefinition(const CXXRecordDecl &Record) {
  if (Record.hasDefinition())
    return Record.getDefinition();
  const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(&Record);
  return Instance ? Instance->getSpecializedTemplate()
                        ->getTemplatedDecl()
                        ->getDefinition()
                  : nullptr;
}

/// Whether Record or a base declares a member that passes Test.
bool declares(const CXXRecordDecl &Record,
              llvm::function_ref<bool(const Decl *)> Test) {
  return llvm::any_of(Record.decls(), Test) ||
         llvm::any_of(Record.bases(), [&](const CXXBaseSpecifier &Base) {
           const CXXRecordDecl *Parent = Base.getType()->getAsCXXRecordDecl();
           return Parent && Parent->hasDefinition() &&
                  !Base.getType()->isDependentType() &&
                  declares(*Parent->getDefinition(), Test);
         });
}

/// An erased callable has one signature, so its call operator is no template.
bool isCallOperator(const Decl *Member) {
  const auto *Method = dyn_cast<CXXMethodDecl>(Member);
  return Method && Method->getOverloadedOperator() == OO_Call;
}

/// As in 'function<void(int)>'.
bool namesSignature(const CXXRecordDecl &Record) {
  const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(&Record);
  auto IsSignature = [](const TemplateArgument &Given) {
    return Given.getKind() == TemplateArgument::Type &&
           Given.getAsType()->isFunctionType();
  };
  return Instance &&
         llvm::any_of(Instance->getTemplateArgs().asArray(),
                      [&](const TemplateArgument &Given) {
                        return Given.getKind() == TemplateArgument::Pack
                                   ? llvm::any_of(Given.pack_elements(),
                                                  IsSignature)
                                   : IsSignature(Given);
                      });
}

/// Looks through the members of a class for one that leads to unknown code.
class CodeSearch {
public:
  explicit CodeSearch(bool Callable) : Callable(Callable) {}

  bool inMembers(const CXXRecordDecl &Record) {
    return Seen.insert(&Record).second &&
           (llvm::any_of(Record.bases(),
                         [&](const CXXBaseSpecifier &Base) {
                           return in(Base.getType());
                         }) ||
            llvm::any_of(Record.fields(), [&](const FieldDecl *Member) {
              return in(Member->getType());
            }));
  }

private:
  bool in(QualType Ty) {
    Ty = QualType(Ty->getBaseElementTypeUnsafe(), 0);
    if (Ty->isFunctionPointerType() || Ty->isFunctionReferenceType() ||
        Ty->isMemberFunctionPointerType())
      return true;
    if (Ty->isDependentType())
      return Callable;
    if (const CXXRecordDecl *Part = Ty->getAsCXXRecordDecl())
      return Part->hasDefinition() &&
             (Callable ? inMembers(*Part->getDefinition()) : holdsCode(*Part));
    if (!Callable || (!Ty->isPointerType() && !Ty->isReferenceType()))
      return false;
    QualType Pointee = Ty->getPointeeType();
    const CXXRecordDecl *Target = Pointee->getAsCXXRecordDecl();
    return Pointee->isIncompleteType() || (Target && Target->isPolymorphic()) ||
           in(Pointee);
  }

  /// Streams, locales and shared pointers lead to virtual functions too, so
  /// pointers to objects count only in a class that can be called.
  bool Callable;
  llvm::DenseSet<const Decl *> Seen;
};

bool hasMutable(const Type *Ty) {
  while (Ty && Ty->Kind == TypeKind::Array)
    Ty = Ty->Element;
  return Ty && Ty->Record && Ty->Record->HasMutable;
}

bool declaresMutable(const CXXRecordDecl &Record, const Class &Subject) {
  // A model has all the state that a clause can see.
  if (!Record.hasDefinition() || (Subject.Library && Subject.Library->Modelled))
    return false;
  if (Subject.Library && inStandardNamespace(Record))
    return Record.hasMutableFields();
  return llvm::any_of(Record.fields(), [](const FieldDecl *Member) {
    return Member->isMutable();
  });
}

bool hasMutablePart(const Class &Subject) {
  // Without a model, its template arguments stand for its elements.
  return (Subject.Library && !Subject.Library->Modelled &&
          llvm::any_of(Subject.Library->TypeArguments, hasMutable)) ||
         llvm::any_of(Subject.Bases,
                      [](const Class *Base) { return Base->HasMutable; }) ||
         llvm::any_of(Subject.Fields, [](const Field *Member) {
           return hasMutable(Member->Ty);
         });
}

} // namespace

bool holdsCode(const CXXRecordDecl &Record) {
  const CXXRecordDecl *Definition = bestDefinition(Record);
  if (namesSignature(Record))
    return !Record.hasDefinition() || !Record.isEmpty();
  if (!Definition)
    return false;
  // The standard erases callables only in templates. Its other classes, such as
  // random_device and any, point to functions of its own.
  if (inStandardNamespace(Record) &&
      !isa<ClassTemplateSpecializationDecl>(Record))
    return false;
  return CodeSearch(declares(*Definition, isCallOperator))
      .inMembers(*Definition);
}

bool hasWrittenDestructor(QualType Ty) {
  const CXXRecordDecl *Record =
      Ty->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  if (!Record || !Record->hasDefinition() || Record->hasTrivialDestructor() ||
      inStandardNamespace(*Record))
    return false;
  auto Inside = [](const auto &Part) {
    return hasWrittenDestructor(Part.getType());
  };
  const CXXDestructorDecl *Destructor = Record->getDestructor();
  return (Destructor && !Destructor->getMostRecentDecl()->isDefaulted()) ||
         llvm::any_of(Record->bases(), Inside) ||
         llvm::any_of(llvm::make_pointee_range(Record->fields()), Inside);
}

void markMutableClasses(const llvm::DenseMap<const Decl *, Class *> &Classes) {
  for (auto [Declared, Subject] : Classes)
    Subject->HasMutable =
        declaresMutable(*cast<CXXRecordDecl>(Declared), *Subject);
  for (bool Progress = true; Progress;) {
    Progress = false;
    for (Class *Subject : llvm::make_second_range(Classes))
      if (!Subject->HasMutable && hasMutablePart(*Subject))
        Progress = Subject->HasMutable = true;
  }
}

} // namespace invar::lowering
