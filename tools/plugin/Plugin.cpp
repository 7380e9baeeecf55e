// The compiler plugin: verifies each file as Clang compiles it.

#include "common/Diagnostics.h"

#include "invar/Driver/Configuration.h"
#include "invar/Driver/Run.h"
#include "invar/Driver/Selection.h"
#include "invar/Report/Report.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendPluginRegistry.h"

namespace invar {
namespace {

using clang::DiagnosticsEngine;

void say(DiagnosticsEngine &Engine, DiagnosticsEngine::Level Level,
         llvm::StringRef Text) {
  Engine.Report(Engine.getCustomDiagID(Level, "invar: %0")) << Text;
}

void checkUnit(const Program &Unit, llvm::StringRef File, const Options &Chosen,
               DiagnosticsEngine &Engine) {
  // Standard output may be carrying the object file.
  llvm::Expected<Results> Found = runEngine(Unit, File, Chosen, llvm::errs());
  if (!Found) {
    say(Engine, DiagnosticsEngine::Error, llvm::toString(Found.takeError()));
    return;
  }
  if (!Chosen.Routine.empty())
    keepRoutine(*Found, Chosen.Routine);
  SourceCache Sources;
  select(*Found, Chosen, Sources);
  emitFindings(Found->Obligations, Engine);
  if (!Found->RuleCaveat.empty() && !Engine.getIgnoreAllWarnings())
    say(Engine, DiagnosticsEngine::Remark, Found->RuleCaveat);
}

class VerifyAction : public clang::PluginASTAction {
public:
  /// Code is generated first, from an AST that the clauses have not touched.
  ActionType getActionType() override { return AddAfterMainAction; }

  bool ParseArgs(const clang::CompilerInstance &Compiler,
                 const std::vector<std::string> &Arguments) override {
    llvm::Expected<Options> Parsed = parseOptions(Arguments, Front::Plugin);
    if (!Parsed) {
      say(Compiler.getDiagnostics(), DiagnosticsEngine::Error,
          llvm::toString(Parsed.takeError()));
      // Going on spares the user a warning for each of our attributes.
      return true;
    }
    Chosen = std::move(*Parsed);
    if (Chosen.Help)
      printOptionHelp(llvm::errs());
    if (Chosen.Version)
      printVersion(llvm::errs());
    return true;
  }

protected:
  std::unique_ptr<clang::ASTConsumer>
  CreateASTConsumer(clang::CompilerInstance &Compiler,
                    llvm::StringRef File) override {
    if (!Compiler.getLangOpts().CPlusPlus)
      return std::make_unique<clang::ASTConsumer>();
    if (llvm::Expected<Options> Configured = optionsFor(File, Chosen))
      Chosen = std::move(*Configured);
    else
      say(Compiler.getDiagnostics(), DiagnosticsEngine::Error,
          llvm::toString(Configured.takeError()));
    // The consumer outlives this action.
    return createFrontend(
        Compiler, Chosen.Frontend,
        [&Compiler, File = File.str(), Chosen = Chosen](const Program &Unit) {
          checkUnit(Unit, File, Chosen, Compiler.getDiagnostics());
        });
  }

private:
  Options Chosen;
};

const clang::FrontendPluginRegistry::Add<VerifyAction>
    Registration("invar", "verify class invariants");

} // namespace
} // namespace invar
