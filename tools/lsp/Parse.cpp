// Runs Clang on the file of a job, as far as the IR.

#include "lsp/Parse.h"

#include "flags/Invocation.h"
#include "lsp/EarlyInstantiation.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/Basic/Stack.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendAction.h"
#include "clang/Frontend/MultiplexConsumer.h"

using namespace clang;

namespace invar::lsp {
namespace {

class ErrorCollector : public DiagnosticConsumer {
public:
  void BeginSourceFile(const LangOptions &Options,
                       const Preprocessor *) override {
    Language = &Options;
  }
  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const Diagnostic &Info) override;

  ParseErrors Found;
  /// The code has been parsed, and it is the clauses' turn.
  bool InClauses = false;

private:
  const LangOptions *Language = nullptr;
  bool TakesNotes = false;
};

void ErrorCollector::HandleDiagnostic(DiagnosticsEngine::Level Level,
                                      const Diagnostic &Info) {
  llvm::SmallString<128> Text;
  Info.FormatDiagnostic(Text);
  Note Message{{}, Text.str().str()};
  if (Language && Info.hasSourceManager())
    Message.Where =
        locateToken(Info.getLocation(), Info.getSourceManager(), *Language);
  if (Level == DiagnosticsEngine::Note) {
    if (TakesNotes)
      Found.InAnnotations.back().Notes.push_back(std::move(Message));
    return;
  }
  const bool IsError = Level >= DiagnosticsEngine::Error;
  const bool IsOurs = Info.getID() >= diag::DIAG_UPPER_LIMIT;
  TakesNotes = IsOurs || (IsError && InClauses);
  if (TakesNotes)
    Found.InAnnotations.push_back({std::move(Message), {}, IsError});
  else if (IsError && !Found.InCode)
    Found.InCode = std::move(Message);
}

class EndOfCode : public ASTConsumer {
public:
  explicit EndOfCode(ErrorCollector &Errors) : Errors(Errors) {}
  void HandleTranslationUnit(ASTContext &) override { Errors.InClauses = true; }

private:
  ErrorCollector &Errors;
};

using ConsumerFactory =
    llvm::function_ref<std::unique_ptr<ASTConsumer>(CompilerInstance &)>;

class Action : public ASTFrontendAction {
public:
  explicit Action(ConsumerFactory Create) : Create(Create) {}

protected:
  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &Compiler,
                                                 llvm::StringRef) override {
    return Create(Compiler);
  }

private:
  ConsumerFactory Create;
};

} // namespace

ParseErrors
parse(const FileSettings &Settings,
      const llvm::IntrusiveRefCntPtr<EditorFiles> &Files, Pause AfterPreamble,
      llvm::function_ref<void(const Program &, const Mentions &)> Receive) {
  noteBottomOfStack();
  ErrorCollector Errors;
  llvm::raw_string_ostream FlagErrors(Errors.Found.InFlags);
  std::unique_ptr<CompilerInvocation> Invocation = createInvocation(
      Settings.Command, Settings.Chosen.CompilerFlags, Files, FlagErrors);
  if (!Invocation)
    return std::move(Errors.Found);
  // The process is about to end.
  Invocation->getFrontendOpts().DisableFree = true;

  auto *Compiler = new CompilerInstance(std::move(Invocation));
  llvm::BuryPointer(Compiler);
  Compiler->createVirtualFileSystem(Files, &Errors);
  Compiler->createDiagnostics(&Errors, /*ShouldOwnClient=*/false);
  auto Prepare = [&](std::size_t Consumed) {
    instantiateStandardFunctions(Compiler->getSema());
    AfterPreamble(Consumed);
  };
  auto Create = [&](CompilerInstance &Host) -> std::unique_ptr<ASTConsumer> {
    pauseAfterPreamble(Host.getPreprocessor(), Files->focus(), Prepare);
    std::vector<std::unique_ptr<ASTConsumer>> Both;
    Both.push_back(std::make_unique<EndOfCode>(Errors));
    Both.push_back(createFrontend(
        Host, Settings.Chosen.Frontend, [&](const Program &Unit) {
          Receive(Unit, findMentions(Compiler->getASTContext()));
        }));
    return std::make_unique<MultiplexConsumer>(std::move(Both));
  };
  Action Run(Create);
  Compiler->ExecuteAction(Run);
  return std::move(Errors.Found);
}

} // namespace invar::lsp
