#include "LibraryCallbacks.h"

#include "LibraryCode.h"

#include "invar/Library/Families.h"

#include "clang/AST/ASTLambda.h"

namespace invar::lowering {
namespace {

/// Whether its virtual routines are code, rather than part of a model.
bool isInterface(const CXXRecordDecl &Record, UnitLowering &Host) {
  auto Declares = [](const CXXRecordDecl *Each) {
    return llvm::any_of(Each->methods(), [](const CXXMethodDecl *Method) {
      return Method->isVirtual() && !isa<CXXDestructorDecl>(Method);
    });
  };
  return Record.hasDefinition() && Record.isPolymorphic() &&
         (Declares(&Record) || !Record.forallBases(std::not_fn(Declares))) &&
         library::familyOf(Host.classOf(Record).Ty) == library::Family::None;
}

/// The standard's protected members only get and set the state of the base.
bool isAccessor(const FunctionDecl &Callee) {
  const auto *Method = dyn_cast<CXXMethodDecl>(&Callee);
  return Method && inStandardNamespace(*Method) && !Method->isVirtual() &&
         Method->getAccess() == AS_protected;
}

bool isFollowed(const FunctionDecl &Callee, UnitLowering &Host) {
  const FunctionDecl *Definition = isMemberwise(Callee) ? &Callee
                                   : Host.isStandard(Callee)
                                       ? nullptr
                                       : Host.definitionOf(Callee);
  return Definition && Host.followsLibraryBody(*Definition);
}

void callOut(Builder &Code, const std::string &Why, std::string Spelling) {
  Code.branch(Code.choose(Code.Unit.boolType(), Why), [&] {
    Code.emit(stmt::Call{.How = stmt::Dispatch::Indirect,
                         .Spelling = std::move(Spelling)});
  });
}

/// An argument of a library's class may be of a subclass of the user's.
void runOverrides(const CallSite &Site, UnitLowering &Host, Builder &Code) {
  const std::string Name = qualifiedName(*Site.Callee);
  for (const Actual &Passed : Site.Arguments) {
    const CXXRecordDecl *Record = Passed.How == Category::Value
                                      ? Passed.Ty->getPointeeCXXRecordDecl()
                                      : Passed.Ty->getAsCXXRecordDecl();
    // A member or an element is of exactly its own class.
    if (!Record || Passed.ByValue || Passed.Value->is(Op::At) ||
        Passed.Value == Code.Terms.null() || Host.isUserCode(*Record) ||
        !isInterface(*Record, Host))
      continue;
    if (!Host.Libraries->isSubclassed(*Record)) {
      Code.emit(stmt::Disclose{
          "a library is given no subclass of its own class by a file that "
          "sees none"});
      continue;
    }
    Code.emit(stmt::Publish{
        {Passed.Value, Host.Unit.pointerTo(Host.classOf(*Record).Ty, true)}});
    callOut(Code, "'" + Name + "' may call the overrides of its argument",
            "an override of " + shortName(*Record));
  }
}

/// Any number of calls with any arguments. Their objects are new ones, since
/// the library's call accounts for what happens to the real ones.
void runOnAnything(const FunctionDecl &Declared, UnitLowering &Host,
                   Builder &Code) {
  const Function &Callee = Host.function(Declared);
  auto Any = [&](const Type *Ty) {
    const Type *Object = Ty->isAddress() && !Ty->Code ? Ty->Element : Ty;
    return Object->Record || (Object != Ty && Object->isScalar())
               ? Code.allocate(Object)
               : Code.choose(Ty);
  };
  stmt::Call Call{.Callee = &Callee,
                  .How = Callee.Virtual ? stmt::Dispatch::Virtual
                                        : stmt::Dispatch::Direct,
                  .Target = Callee.This ? Any(Callee.Owner->Ty) : nullptr,
                  .Repeated = true};
  for (const Parameter &Each : Callee.Parameters)
    Call.Arguments.push_back({Any(Each.Ty), Each.Ty});
  const Type *Result = Callee.Result.Ty;
  Call.Result = {Result->isScalar() ? Code.Terms.variable("", Result->sort())
                 : Result->Record   ? Code.allocate(Result)
                                    : nullptr,
                 Result};
  Code.emit(std::move(Call));
}

/// The rule for all library calls covers a closure that they are given.
bool isGiven(const FunctionDecl &Run, const CallSite &Site) {
  if (!isLambdaCallOperator(&Run))
    return false;
  const CXXRecordDecl *Closure = cast<CXXMethodDecl>(Run).getParent();
  return Closure->capture_size() != 0 ||
         llvm::any_of(Site.Arguments, [&](const Actual &Passed) {
           return declaresSameEntity(Passed.Ty->getAsCXXRecordDecl(), Closure);
         });
}

void useProgram(const CallSite &Site, UnitLowering &Host, Builder &Code) {
  const std::string When =
      "invar has no model of when '" + qualifiedName(*Site.Callee) + "' ";
  const ProgramUse &Use = Host.Libraries->useOfProgram(*Site.Callee);
  if (Use.Global)
    callOut(Code, When + "uses '" + shortName(*Use.Global) + "'",
            shortName(*Site.Callee));
  for (const FunctionDecl *Run : Use.Runs)
    if (!isGiven(*Run, Site) && !Host.Libraries->isTame(*Run))
      Code.branch(Code.choose(Host.Unit.boolType(),
                              When + "runs '" + shortName(*Run) + "'"),
                  [&] { runOnAnything(*Run, Host, Code); });
}

} // namespace

bool mayRunOverrides(const CallSite &Site, UnitLowering &Host) {
  const auto *Method = dyn_cast<CXXMethodDecl>(Site.Callee);
  if (!Method || !Site.Target.Value || Site.Virtual ||
      isa<CXXConstructorDecl, CXXDestructorDecl>(Method) ||
      isMemberwise(*Method) || Host.isUserCode(*Method) ||
      isAccessor(*Method) || !isInterface(*Method->getParent(), Host) ||
      isFollowed(*Method, Host))
    return false;
  const CXXRecordDecl &Written = *Site.Target.Ty->getAsCXXRecordDecl();
  // A member or an element is of exactly its own class.
  return Host.isUserCode(Written) || (!Site.Target.Value->is(Op::At) &&
                                      Host.Libraries->isSubclassed(Written));
}

Term withCallbacks(const CallSite &Site, UnitLowering &Host, Builder &Code,
                   llvm::function_ref<Term()> EmitCall) {
  const FunctionDecl &Callee = *Site.Callee;
  if (isFollowed(Callee, Host))
    return EmitCall();
  if (!isAccessor(Callee))
    runOverrides(Site, Host, Code);
  // The standard says which operations of a type its functions use.
  if (inStandardNamespace(Callee))
    return EmitCall();
  if (const NamedDecl *Opens = Host.Libraries->useOfProgram(Callee).Opens)
    Code.emit(stmt::Unmodelled{"'" + qualifiedName(Callee) +
                               "', which works directly on '" +
                               qualifiedName(*Opens) + "'"});
  // The user's code may run before the library's own writes, and after them.
  useProgram(Site, Host, Code);
  const Term Result = EmitCall();
  useProgram(Site, Host, Code);
  return Result;
}

} // namespace invar::lowering
