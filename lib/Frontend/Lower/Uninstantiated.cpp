// The members of annotated classes that no instantiation gives a body to
// verify.

#include "Unit.h"

#include "invar/IR/OmissionReasons.h"

#include "clang/AST/DeclFriend.h"
#include "llvm/ADT/MapVector.h"

namespace invar::lowering {
namespace {

/// Collects members by their place in the source, which instances share.
class MemberCensus {
public:
  explicit MemberCensus(UnitLowering &Host) : Host(Host) {}

  void add(const CXXRecordDecl &Record);
  void report();

private:
  struct Member {
    const NamedDecl *Named = nullptr;
    bool Instantiated = false;
  };

  void addMember(const NamedDecl &Named);
  void note(const NamedDecl &Named, SourceLocation Where, bool Instantiated) {
    Member &Known = Members[Where];
    Known.Named = &Named;
    Known.Instantiated |= Instantiated;
  }

  UnitLowering &Host;
  llvm::DenseSet<const Decl *> Seen;
  llvm::MapVector<SourceLocation, Member> Members;
};

bool hasValidBody(const FunctionDecl *Instance) {
  return Instance->hasBody() && !Instance->isInvalidDecl();
}

/// Whether the class of Using has a constructor that stands for its target.
bool isInherited(const ConstructorUsingShadowDecl &Using) {
  return llvm::any_of(
      Using.getParent()->ctors(), [&](const CXXConstructorDecl *Constructor) {
        return Constructor->getInheritedConstructor().getShadowDecl() ==
                   &Using &&
               hasValidBody(Constructor);
      });
}

void MemberCensus::addMember(const NamedDecl &Named) {
  if (const auto *Using = dyn_cast<ConstructorUsingShadowDecl>(&Named)) {
    const auto *Target =
        cast<CXXConstructorDecl>(Using->getTargetDecl()->getAsFunction());
    if (!Target->isDeleted() && !Target->isCopyOrMoveConstructor() &&
        Target->getNumParams() && Target->getAccess() != AS_private)
      note(*Using, Target->getLocation(), isInherited(*Using));
  } else if (const auto *Template = dyn_cast<FunctionTemplateDecl>(&Named)) {
    if (!Template->getTemplatedDecl()->isDeleted())
      note(Named, Named.getLocation(),
           llvm::any_of(Template->specializations(), hasValidBody));
  } else if (const auto *Callee = dyn_cast<FunctionDecl>(&Named)) {
    const FunctionDecl *Pattern = Callee->getTemplateInstantiationPattern();
    if (Pattern && Pattern->hasBody() && !Pattern->isDefaulted())
      note(Named, Pattern->getLocation(), hasValidBody(Callee));
  }
}

void MemberCensus::add(const CXXRecordDecl &Record) {
  if (!Host.isUserCode(Record) || !Seen.insert(&Record).second)
    return;
  for (const CXXBaseSpecifier &Base : Record.bases())
    add(*Base.getType()->getAsCXXRecordDecl());
  for (const Decl *Inner : Record.decls()) {
    const auto *Friend = dyn_cast<FriendDecl>(Inner);
    const NamedDecl *Named =
        Friend ? Friend->getFriendDecl() : dyn_cast<NamedDecl>(Inner);
    // A private member runs only as part of one that is verified or listed.
    if (Named && (Friend || Named->getAccess() != AS_private ||
                  isa<ConstructorUsingShadowDecl>(Named)))
      addMember(*Named);
  }
}

void MemberCensus::report() {
  const std::vector<const NamedDecl *> Annotated =
      Host.Written.uninstantiated();
  for (const auto &[Where, Each] : Members) {
    auto IsIt = [&](const NamedDecl *Other) {
      return Other->getLocation() == Where;
    };
    if (Each.Instantiated || llvm::any_of(Annotated, IsIt))
      continue;
    std::string Name = qualifiedName(*Each.Named);
    if (const auto *Using = dyn_cast<ConstructorUsingShadowDecl>(Each.Named))
      Name = qualifiedName(*Using->getParent()) +
             "::" + shortName(*Using->getParent());
    Host.Unit.Omissions.push_back(
        {std::move(Name), Host.Source.locate(Where), omission::UnusedMember});
  }
}

} // namespace

void UnitLowering::listUninstantiatedMembers() {
  MemberCensus Census(*this);
  for (const CXXRecordDecl *Record : Written.annotatedClasses())
    Census.add(*Record);
  Census.report();
}

} // namespace invar::lowering
