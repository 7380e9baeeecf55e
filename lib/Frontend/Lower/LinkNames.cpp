// The names by which other files know classes, functions and globals. They are
// the real linker's, so that two things are one exactly when they are for it.

#include "Unit.h"

#include "clang/AST/GlobalDecl.h"
#include "clang/AST/Mangle.h"

namespace invar::lowering {
namespace {

class LinkNamer {
public:
  explicit LinkNamer(UnitLowering &Host)
      : Host(Host), Mangler(ItaniumMangleContext::create(
                        Host.AST, Host.Actions.getDiagnostics())) {}

  LinkName of(const CXXRecordDecl &Record);
  LinkName of(const FunctionDecl &Declared);
  LinkName ofGlobal(const ValueDecl &Declared);

private:
  LinkName ofSymbol(GlobalDecl Symbol);
  std::string lines(StringRef Kind, ArrayRef<Annotation> Written) const;

  UnitLowering &Host;
  std::unique_ptr<MangleContext> Mangler;
};

std::string LinkNamer::lines(StringRef Kind,
                             ArrayRef<Annotation> Written) const {
  std::string Text;
  for (const Annotation &Next : Written)
    Text += Kind.str() + ' ' + Host.Source.text(*Next.Condition) + '\n';
  return Text;
}

LinkName LinkNamer::ofSymbol(GlobalDecl Symbol) {
  const auto &Named = *cast<NamedDecl>(Symbol.getDecl());
  if (Named.isInvalidDecl() || Named.isTemplated())
    return {};
  LinkName Link{.Shared = Named.isExternallyVisible()};
  llvm::raw_string_ostream Out(Link.Mangled);
  if (Mangler->shouldMangleDeclName(&Named))
    Mangler->mangleName(Symbol, Out);
  else
    Out << Named.getNameAsString();
  return Link;
}

LinkName LinkNamer::of(const CXXRecordDecl &Record) {
  if (Record.isInvalidDecl() || Record.isDependentContext())
    return {};
  LinkName Link{.Shared = Record.isExternallyVisible()};
  llvm::raw_string_ostream Out(Link.Mangled);
  Mangler->mangleCanonicalTypeName(Host.AST.getCanonicalTagType(&Record), Out);
  if (const CXXRecordDecl *Definition = Record.getDefinition();
      Definition && Host.isAnnotated(*Definition))
    Link.Annotations =
        lines("invariant", Host.Written.invariantOf(*Definition));
  return Link;
}

LinkName LinkNamer::of(const FunctionDecl &Declared) {
  const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Declared);
  const auto *Destructor = dyn_cast<CXXDestructorDecl>(&Declared);
  LinkName Link = ofSymbol(Constructor  ? GlobalDecl(Constructor, Ctor_Complete)
                           : Destructor ? GlobalDecl(Destructor, Dtor_Complete)
                                        : GlobalDecl(&Declared));
  if (Host.isStandard(Declared))
    return Link;
  const Contract Promised = Host.Written.contractOf(Declared);
  Link.Annotations = lines("pre", Promised.Pre) + lines("post", Promised.Post);
  if (Promised.CallbackFree)
    Link.Annotations += "callback_free\n";
  return Link;
}

/// The address of a function, or of a member, is a global too.
LinkName LinkNamer::ofGlobal(const ValueDecl &Declared) {
  if (const auto *Callee = dyn_cast<FunctionDecl>(&Declared)) {
    const LinkName Link = of(*Callee);
    return {Link.Mangled, Link.Shared};
  }
  if (const auto *Variable = dyn_cast<VarDecl>(&Declared))
    return ofSymbol(GlobalDecl(Variable));
  const auto *Owner = dyn_cast<CXXRecordDecl>(Declared.getDeclContext());
  if (!Owner)
    return {};
  const LinkName Link = of(*Owner);
  return {Link.Mangled + "." + Declared.getNameAsString(), Link.Shared};
}

} // namespace

void UnitLowering::nameForLinking() {
  const Inquiry Quiet(Actions);
  LinkNamer Namer(*this);
  // The mangler numbers unnamed things as it meets them, so the order must not
  // be that of a hash table.
  llvm::DenseMap<const void *, const Decl *> Origins;
  for (auto [Declared, Lowered] : Classes)
    Origins[Lowered] = Declared;
  for (auto [Declared, Lowered] : Functions)
    Origins[Lowered] = Declared;
  for (auto [Declared, Lowered] : Fields)
    if (!Lowered->Owner)
      Origins[Lowered] = Declared;

  for (const Class &Each : Unit.classes())
    const_cast<Class &>(Each).Link =
        Origins.contains(&Each)
            ? Namer.of(*cast<CXXRecordDecl>(Origins[&Each]))
            : LinkName{"opaque " + Each.Name, /*Shared=*/true};
  for (const Function &Each : Unit.functions())
    if (const Decl *Declared = Origins.lookup(&Each))
      const_cast<Function &>(Each).Link =
          Namer.of(*cast<FunctionDecl>(Declared));
  for (const auto &[Key, Each] : OpaqueFunctions) {
    Each->Link = Namer.of(*cast<FunctionDecl>(Key.first));
    Each->Link.Mangled += " opaque";
    if (Key.second) {
      Each->Link.Mangled += " in " + Each->Owner->Link.Mangled;
      Each->Link.Shared &= Each->Owner->Link.Shared;
    }
  }
  for (const Field &Each : Unit.fields())
    if (const Decl *Declared = Origins.lookup(&Each))
      const_cast<Field &>(Each).Link =
          Namer.ofGlobal(*cast<ValueDecl>(Declared));
  for (const auto &Literal : Literals)
    const_cast<Field *>(Literal.second)->Link = {
        "literal " + Literal.first().str(), /*Shared=*/true};
}

} // namespace invar::lowering
