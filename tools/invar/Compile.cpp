// Sets up a compiler from the user's flags and runs the frontend in it.

#include "Compile.h"

#include "common/Diagnostics.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/Basic/DiagnosticFrontend.h"
#include "clang/Basic/Stack.h"
#include "clang/Driver/CreateInvocationFromArgs.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendAction.h"
#include "clang/Frontend/TextDiagnosticPrinter.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/VirtualFileSystem.h"
#include "llvm/Support/WithColor.h"

namespace invar {
namespace {

class LowerAction : public clang::ASTFrontendAction {
public:
  LowerAction(FrontendOptions Options,
              std::function<void(const Program &)> Receive)
      : Options(std::move(Options)), Receive(std::move(Receive)) {}

protected:
  std::unique_ptr<clang::ASTConsumer>
  CreateASTConsumer(clang::CompilerInstance &Compiler,
                    llvm::StringRef) override {
    return createFrontend(Compiler, Options, Receive);
  }

private:
  FrontendOptions Options;
  std::function<void(const Program &)> Receive;
};

/// Prints the driver's complaints about the flags.
class FlagErrorPrinter : public clang::TextDiagnosticPrinter {
public:
  using TextDiagnosticPrinter::TextDiagnosticPrinter;

  void HandleDiagnostic(clang::DiagnosticsEngine::Level Level,
                        const clang::Diagnostic &Info) override {
    // Clang's own message is a dump of its internal command lines.
    if (Info.getID() != clang::diag::err_fe_expected_compiler_job)
      TextDiagnosticPrinter::HandleDiagnostic(Level, Info);
    else if (getNumErrors() == 0)
      llvm::WithColor::error(llvm::errs(), "invar")
          << "the flags after '--' must compile one file; files to check go "
             "before '--'\n";
  }
};

/// Null if the flags are wrong.
std::unique_ptr<clang::CompilerInvocation>
parseFlags(const std::string &File, llvm::ArrayRef<std::string> Flags) {
  // From the driver's path Clang finds its own headers and the system's. The
  // user's flags come later, so they win.
  std::vector<const char *> Arguments = {INVAR_CLANG_DRIVER, "-std=c++20",
                                         "-xc++"};
  for (const std::string &Flag : Flags)
    Arguments.push_back(Flag.c_str());
  Arguments.push_back(File.c_str());

  // The driver takes its choice of colours from here, not from the flags.
  clang::DiagnosticOptions Style;
  Style.ShowColors = clang::CreateAndPopulateDiagOpts(Arguments)->ShowColors;
  Style.IgnoreWarnings = true;
  FlagErrorPrinter Printer(llvm::errs(), Style);
  Printer.setPrefix("invar");
  clang::CreateInvocationOptions Creation;
  Creation.Diags = clang::CompilerInstance::createDiagnostics(
      *llvm::vfs::getRealFileSystem(), Style, &Printer,
      /*ShouldOwnClient=*/false);
  auto Invocation = clang::createInvocation(Arguments, Creation);
  return Creation.Diags->hasErrorOccurred() ? nullptr : std::move(Invocation);
}

/// Flags copied from a build must neither write files nor hide asserts.
void adaptForChecking(clang::CompilerInvocation &Invocation) {
  Invocation.getPreprocessorOpts().addMacroUndef("NDEBUG");
  Invocation.getDependencyOutputOpts() = {};
  Invocation.getDiagnosticOpts().IgnoreWarnings = true;
  Invocation.getDiagnosticOpts().DiagnosticSerializationFile.clear();
  clang::FrontendOptions &Frontend = Invocation.getFrontendOpts();
  Frontend.AddPluginActions.clear();
  Frontend.StatsFile.clear();
  Frontend.DisableFree = false;
}

/// Clang looks at standard error to choose colours, but findings go to
/// standard output.
bool wantsColour(llvm::ArrayRef<std::string> Flags, bool ClangsChoice) {
  const bool Forced = llvm::any_of(Flags, [](llvm::StringRef Flag) {
    return Flag.starts_with("-f") && !Flag.ends_with("=auto") &&
           (Flag.contains("color-diagnostics") ||
            Flag.contains("diagnostics-color"));
  });
  if (Forced)
    return ClangsChoice;
  return llvm::outs().has_colors() &&
         llvm::sys::Process::GetEnv("NO_COLOR").value_or("").empty();
}

/// An engine of their own keeps findings apart from -w, -Werror and errors.
void printFindings(llvm::ArrayRef<Obligation> Obligations,
                   clang::CompilerInstance &Compiler, const Options &Chosen) {
  clang::DiagnosticOptions Style = Compiler.getDiagnosticOpts();
  Style.ShowColors = wantsColour(Chosen.CompilerFlags, Style.ShowColors);
  // On a buffered stream, a note without a place overtakes the source line of
  // the note before it.
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  Out.enable_colors(Style.ShowColors);
  clang::TextDiagnosticPrinter Printer(Out, Style);
  clang::DiagnosticsEngine Engine(clang::DiagnosticIDs::create(), Style,
                                  &Printer, /*ShouldOwnClient=*/false);
  Engine.setSourceManager(&Compiler.getSourceManager());
  Printer.BeginSourceFile(Compiler.getLangOpts(), &Compiler.getPreprocessor());
  emitFindings(Obligations, Engine);
  Printer.EndSourceFile();
  llvm::outs() << Text;
  llvm::outs().flush();
}

} // namespace

bool compile(
    const std::string &File, const Options &Chosen,
    llvm::function_ref<void(const Program &, FindingPrinter)> Receive) {
  clang::noteBottomOfStack();
  std::unique_ptr<clang::CompilerInvocation> Invocation =
      parseFlags(File, Chosen.CompilerFlags);
  if (!Invocation)
    return false;
  adaptForChecking(*Invocation);

  clang::CompilerInstance Compiler(std::move(Invocation));
  Compiler.createVirtualFileSystem();
  Compiler.createDiagnostics();
  LowerAction Action(Chosen.Frontend, [&](const Program &Unit) {
    Receive(Unit, [&](llvm::ArrayRef<Obligation> Obligations) {
      printFindings(Obligations, Compiler, Chosen);
    });
  });
  return Compiler.ExecuteAction(Action);
}

} // namespace invar
