// The compiler plugin: verifies each file as Clang compiles it.

#include "BuildTools.h"

#include "common/Diagnostics.h"
#include "common/VerifyUnit.h"

#include "invar/Driver/Configuration.h"
#include "invar/Library/ModelFile.h"
#include "invar/Support/HugePages.h"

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
               clang::CompilerInstance &Compiler) {
  DiagnosticsEngine &Engine = Compiler.getDiagnostics();
  llvm::Expected<Results> Found = verifyUnit(Unit, File, Chosen);
  if (!Found) {
    say(Engine, DiagnosticsEngine::Error, llvm::toString(Found.takeError()));
    return;
  }
  emitFindings(Found->Obligations, Engine);
  if (Engine.getIgnoreAllWarnings())
    return;
  for (const std::string &Caveat :
       {Found->RuleCaveat, preprocessingCaveat(Compiler, File),
        cachingCaveat(Compiler, Chosen, *Found)})
    if (!Caveat.empty())
      say(Engine, DiagnosticsEngine::Remark, Caveat);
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
    Given = std::move(*Parsed);
    if (Given.Help)
      printOptionHelp(llvm::errs());
    if (Given.Version)
      printVersion(llvm::errs());
    return true;
  }

protected:
  std::unique_ptr<clang::ASTConsumer>
  CreateASTConsumer(clang::CompilerInstance &Compiler,
                    llvm::StringRef File) override {
    if (!Compiler.getLangOpts().CPlusPlus)
      return std::make_unique<clang::ASTConsumer>();
    // The page faults that this spares the parser pay for starting Z3.
    preferHugePages();
    llvm::Expected<Options> Configured = optionsFor(File, Given);
    if (!Configured)
      say(Compiler.getDiagnostics(), DiagnosticsEngine::Error,
          llvm::toString(Configured.takeError()));
    const Options &Chosen = Configured ? *Configured : Given;
    if (!Chosen.Configuration.empty())
      addDependency(Compiler, Chosen.Configuration);
    for (const auto &Models : Chosen.Frontend.Models)
      addDependency(Compiler, Models->Path);
    // The consumer outlives this action.
    return createFrontend(
        Compiler, Chosen.Frontend,
        [&Compiler, File = File.str(), Chosen](const Program &Unit) {
          checkUnit(Unit, File, Chosen, Compiler);
        });
  }

private:
  Options Given;
};

const clang::FrontendPluginRegistry::Add<VerifyAction>
    Registration("invar", "verify class invariants");

} // namespace
} // namespace invar
