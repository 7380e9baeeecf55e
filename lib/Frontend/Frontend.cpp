// The way from a running compiler to a Program. Clauses are parsed only after
// the end of the file, when code generation can no longer be affected.

#include "invar/Frontend/Frontend.h"

#include "Annotations/NamedAnnotations.h"
#include "Annotations/PrecompiledAnnotations.h"
#include "Annotations/UnitAnnotations.h"
#include "CompilerInternals.h"
#include "Complain.h"
#include "Lower/Lower.h"

#include "invar/IR/Validate.h"
#include "invar/Support/CrashGuard.h"

#include "clang/Basic/TargetInfo.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Parse/Parser.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace invar {
namespace {

class DefinitionRecorder : public ASTConsumer {
public:
  explicit DefinitionRecorder(Definitions &Defined) : Defined(Defined) {}

  void HandleTagDeclDefinition(TagDecl *Tag) override {
    if (auto *Class = dyn_cast<CXXRecordDecl>(Tag))
      Defined.Classes.push_back(Class);
  }

  bool HandleTopLevelDecl(DeclGroupRef Group) override {
    for (Decl *Member : Group)
      if (auto *Function = dyn_cast<FunctionDecl>(Member);
          Function && Function->isTemplateInstantiation())
        Defined.InstantiatedFunctions.push_back(Function);
    return true;
  }

private:
  Definitions &Defined;
};

class FrontendConsumer : public DefinitionRecorder {
public:
  FrontendConsumer(CompilerInstance &Compiler, FrontendOptions Options,
                   std::function<void(const Program &)> Receive)
      : DefinitionRecorder(Defined), Compiler(Compiler),
        Capture(AttributeCapture::install(Compiler.getPreprocessor())),
        Options(std::move(Options)), Receive(std::move(Receive)) {}

  void HandleTranslationUnit(ASTContext &) override;

private:
  bool failed() const { return Compiler.getDiagnostics().hasErrorOccurred(); }
  void build(Parser &Host, Program &Unit);

  Definitions Defined;
  CompilerInstance &Compiler;
  AttributeCapture &Capture;
  FrontendOptions Options;
  std::function<void(const Program &)> Receive;
};

} // namespace

void FrontendConsumer::HandleTranslationUnit(ASTContext &) {
  Parser *Host = activeParser(Compiler.getPreprocessor());
  if (failed() || !Host)
    return;
  Sema &Actions = Host->getActions();
  if (Actions.TUKind == TU_Prefix) {
    if (!Capture.written().empty())
      complain(Actions.Diags, Capture.written().front().Where,
               "annotations in a precompiled header cannot be verified",
               DiagnosticsEngine::Warning);
    return;
  }
  reportPrecompiledAnnotations(Compiler);
  if (!Options.Invariants.empty() || !Options.InvariantsIfPresent.empty() ||
      Options.ClosedWorld)
    addPrecompiledClasses(Compiler, Defined.Classes);
  for (const std::string &Invariant : Options.Invariants)
    attachNamedInvariant(Actions, Invariant, Defined.Classes, Capture,
                         /*Expected=*/true);
  for (const std::string &Invariant : Options.InvariantsIfPresent)
    attachNamedInvariant(Actions, Invariant, Defined.Classes, Capture,
                         /*Expected=*/false);
  attachNamedContracts(Actions, Options.Contracts, Capture);
  if (failed() || (Capture.written().empty() && !Options.ForLinking))
    return;
  Program Unit;
  Unit.PointerBytes = Compiler.getTarget().getPointerWidth(LangAS::Default) / 8;
  Options.LooseAliasing = Compiler.getCodeGenOpts().RelaxedAliasing;
  build(*Host, Unit);
  if (!failed())
    Receive(Unit);
}

void FrontendConsumer::build(Parser &Host, Program &Unit) {
  Sema &Actions = Host.getActions();
  MutedWarnings Muted(Actions.Diags);
  DetachedConsumers Detached(Actions,
                             std::make_unique<DefinitionRecorder>(Defined));
  // Sema forgot this scope at the end of the file; the parser is still in it.
  llvm::SaveAndRestore FileScope(Actions.TUScope, Host.getCurScope());

  const bool WasSilent = Actions.Diags.getSuppressAllDiagnostics();
  llvm::Error Crash = runGuarded([&] {
    UnitAnnotations Source(Host, Capture, Defined, Options);
    if (!failed())
      Capture.reportUnattached(Actions);
    if (!failed())
      lower(Actions, Source, Options, Unit);
    if (!failed())
      if (llvm::Error Bad = validate(Unit))
        complain(Actions.Diags, {}, "invar: %0")
            << llvm::toString(std::move(Bad));
  });
  if (!Crash)
    return;
  Actions.Diags.setSuppressAllDiagnostics(WasSilent);
  complain(Actions.Diags, {}, "invar: %0") << llvm::toString(std::move(Crash));
}

std::unique_ptr<ASTConsumer>
createFrontend(CompilerInstance &Compiler, FrontendOptions Options,
               std::function<void(const Program &)> Receive) {
  // If invar is loaded twice, the first to come has the annotations.
  if (AttributeCapture::find(Compiler.getPreprocessor()))
    return std::make_unique<ASTConsumer>();
  return std::make_unique<FrontendConsumer>(Compiler, std::move(Options),
                                            std::move(Receive));
}

} // namespace invar
