// Calls that a model file has something to say about.

#include "DescribedCalls.h"

#include "ClassTraits.h"
#include "Descriptions.h"
#include "LibraryCode.h"

#include "invar/IR/ThrowCauses.h"

namespace invar::lowering {

using models::Behaviour;

/// Unlike mentionsUser, false for a format string, which only names the types
/// of the other arguments.
static bool holdsUsersType(QualType Ty, UnitLowering &Host) {
  const CXXRecordDecl *Record = Ty->getAsCXXRecordDecl();
  return Host.Libraries->mentionsUser(Ty) &&
         (!Record || !Record->hasDefinition() || !Record->bases().empty() ||
          !Host.Described->isForeign(*Record) || Host.isStandard(*Record) ||
          llvm::any_of(Record->fields(), [&](const FieldDecl *Member) {
            return holdsUsersType(Member->getType(), Host);
          }));
}

/// Whether the user's code that a call runs, such as a formatter, only reads
/// plain data.
static bool runsNothingOfNote(const CallSite &Site, UnitLowering &Host) {
  LibraryCode &Libraries = *Host.Libraries;
  const ProgramUse &Use = Libraries.useOfProgram(*Site.Callee);
  auto Writes = [&](const ParmVarDecl *Each) {
    const QualType Pointee = Each->getType()->getPointeeType();
    return !Pointee.isNull() && !Pointee.isConstQualified() &&
           Libraries.mentionsUser(Pointee);
  };
  return Use.empty() ||
         (!Use.Global && !Use.Opens &&
          llvm::none_of(Use.Runs,
                        [&](const FunctionDecl *Each) {
                          return !Libraries.isTame(*Each) ||
                                 llvm::any_of(Each->parameters(), Writes);
                        }) &&
          llvm::all_of(Site.Arguments, [&](const Actual &Passed) {
            return !holdsUsersType(Passed.Ty, Host) ||
                   Libraries.isPlainData(Passed.Ty);
          }));
}

const models::Description *describedObject(const CallSite &Site,
                                           UnitLowering &Host) {
  if (!Site.Callee || !Site.Alias.empty())
    return nullptr;
  const FunctionDecl &Callee = *Site.Callee;
  Descriptions &Described = *Host.Described;
  const CXXRecordDecl *Written = nullptr, *Wanted = nullptr;
  if (Site.Target.Value) {
    Written = Site.Target.Ty->getAsCXXRecordDecl();
    Wanted = cast<CXXMethodDecl>(Callee).getParent();
  } else if (Callee.isOverloadedOperator() && !Callee.param_empty() &&
             !Site.Arguments.empty()) {
    Written = Site.Arguments[0].Ty->getAsCXXRecordDecl();
    Wanted = Callee.getParamDecl(0)
                 ->getType()
                 .getNonReferenceType()
                 ->getAsCXXRecordDecl();
  }
  const CXXRecordDecl *Part =
      Written && Wanted ? Described.partOf(*Written, *Wanted) : nullptr;
  if (!Part)
    return nullptr;
  // The user's own operator on a library's class is code like any other.
  const SourceManager &Sources = Host.AST.getSourceManager();
  return Site.Target.Value || Described.isForeign(Callee) ||
                 (Sources.isWrittenInSameFile(Callee.getLocation(),
                                              Part->getLocation()) &&
                  !Sources.isInMainFile(Callee.getLocation()))
             ? Described.of(*Part)
             : nullptr;
}

const Function &calleeOf(const CallSite &Site, UnitLowering &Host) {
  const FunctionDecl &Callee = *Site.Callee;
  Descriptions &Described = *Host.Described;
  if (Site.Target.Value)
    if (const CXXRecordDecl *Owner = Described.hiding(
            Site.Target.Ty, Host.AST.getCanonicalTagType(
                                cast<CXXMethodDecl>(Callee).getParent())))
      return Host.opaqueFunction(Callee, Owner);
  for (const auto [Passed, Parameter] :
       llvm::zip(Site.Arguments,
                 Callee.parameters().drop_front(skippedParameters(Callee))))
    if (Described.hiding(Passed.Ty, Parameter->getType()) &&
        Described.isForeign(Callee))
      return Host.opaqueFunction(Callee, nullptr);
  return Host.function(Callee);
}

bool emitReading(CallSite &Site, UnitLowering &Host, Builder &Code,
                 Term &Result) {
  const FunctionDecl &Callee = *Site.Callee;
  const auto [File, Does] = Host.Described->behaviourOf(Callee);
  if (File && Host.Options.OnModelUse)
    Host.Options.OnModelUse(
        models::entryName(File->Path, qualifiedName(Callee)));
  if (Does != Behaviour::Reads || Site.Virtual)
    return false;
  const std::string Name = qualifiedName(Callee);
  Code.emit(stmt::Disclose{models::assumptionOf(Name, *File)});
  bool RunsCode = !runsNothingOfNote(Site, Host);
  for (Actual &Passed : Site.Arguments) {
    const CXXRecordDecl *Record = Passed.Ty->getAsCXXRecordDecl();
    RunsCode |= Passed.Ty->isFunctionPointerType() ||
                (Record && Record->hasDefinition() &&
                 (Host.isUserCode(*Record)
                      ? Record->isPolymorphic() || Record->isLambda()
                      : holdsCode(*Record)));
    if (Passed.How != Category::Value && !Passed.ByValue &&
        !Host.Libraries->mentionsUser(Passed.Ty))
      Passed.How = Category::ConstLValue;
  }
  if (RunsCode)
    return false;

  if (const auto *Prototype = Callee.getType()->getAs<FunctionProtoType>();
      isUnresolvedExceptionSpec(Prototype->getExceptionSpecType()) ||
      !Prototype->isNothrow())
    Code.emit(
        stmt::MayThrow{"'" + shortName(Callee) + "'" + cause::CalleeThrows});
  const Type *Ty =
      Site.ResultTy.isNull() ? Host.Unit.voidType() : Host.type(Site.ResultTy);
  const std::string Why = "invar has no model of the result of '" + Name + "'";
  if (Ty->isScalar())
    Result = Code.choose(Ty, Why);
  else if (Site.Destination)
    Code.emit(stmt::Havoc{Code.object(Site.Destination, Ty), Why});
  return true;
}

bool isSaidToCallOut(const CallSite &Site, UnitLowering &Host, Builder &Code) {
  const auto [File, Does] = Host.Described->behaviourOf(*Site.Callee);
  if (Does != Behaviour::CallsOut)
    return false;
  Code.emit(
      stmt::Disclose{models::assumptionOf(qualifiedName(*Site.Callee), *File)});
  return true;
}

} // namespace invar::lowering
