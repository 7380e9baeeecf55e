// The clang-tidy module. Its checks only name the kinds of finding. The work is
// done once, by a compiler action that runs when all other checks have
// finished, so that they never meet a clause or what it instantiates.

#include "CheckOptions.h"
#include "CustomDiagnostics.h"

#include "Frontend/CompilerInternals.h"
#include "common/Diagnostics.h"
#include "common/VerifyUnit.h"

#include "invar/Driver/Configuration.h"
#include "invar/Report/Report.h"

#include "clang-tidy/ClangTidyCheck.h"
#include "clang-tidy/ClangTidyModule.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendPluginRegistry.h"
#include "clang/Lex/Pragma.h"
#include "clang/Lex/Preprocessor.h"

#include <set>

namespace invar {
namespace {

using clang::DiagnosticIDs;
using clang::tidy::ClangTidyContext;

/// Takes clang-tidy's context from the checks to the action. They share only
/// the preprocessor, so this poses as the handler of a pragma that cannot be
/// spelled.
struct Request : clang::PragmaHandler {
  static constexpr llvm::StringLiteral Key = "invar checks";

  explicit Request(ClangTidyContext &Tidy) : PragmaHandler(Key), Tidy(Tidy) {}
  void HandlePragma(clang::Preprocessor &, clang::PragmaIntroducer,
                    clang::Token &) override {}

  /// Null if none of our checks is enabled.
  static Request *find(clang::Preprocessor &PP) {
    return static_cast<Request *>(findPragmaHandler(PP, Key));
  }

  ClangTidyContext &Tidy;
};

CheckOptions ourOptions(const ClangTidyContext &Tidy) {
  CheckOptions Ours;
  for (const auto &Entry : Tidy.getOptions().CheckOptions)
    if (isOurKey(Entry.getKey()))
      Ours[Entry.getKey().str()] = Entry.getValue().Value;
  return Ours;
}

class FindingKind : public clang::tidy::ClangTidyCheck {
public:
  FindingKind(llvm::StringRef Name, ClangTidyContext *Tidy)
      : ClangTidyCheck(Name, Tidy), Tidy(*Tidy) {
    // For --verify-config.
    if (llvm::StringSet<> *Known = Tidy->getOptionsCollector()) {
      Known->insert_range(checkOptionKeys("invar"));
      Known->insert_range(checkOptionKeys(Name));
    }
  }

  void registerPPCallbacks(const clang::SourceManager &,
                           clang::Preprocessor *PP,
                           clang::Preprocessor *) override {
    if (!Request::find(*PP))
      PP->AddPragmaHandler(new Request(Tidy));
  }

  /// No defaults: once dumped, they would override .invar.yaml.
  void storeOptions(clang::tidy::ClangTidyOptions::OptionMap &Into) override {
    for (const auto &[Key, Value] : ourOptions(Tidy))
      Options.store(Into, llvm::StringRef(Key).split('.').second, Value);
  }

private:
  ClangTidyContext &Tidy;
};

/// The findings of one translation unit, as clang-tidy's diagnostics.
class Reporter {
public:
  explicit Reporter(ClangTidyContext &Tidy) : Tidy(Tidy) {}

  /// An error, since no filter hides those and they set the exit status.
  void fail(llvm::Error Cause) {
    Tidy.configurationDiag("invar: %0", DiagnosticIDs::Error)
        << llvm::toString(std::move(Cause));
  }

  void report(const Results &Found) {
    for (const Obligation &Item : Found.Obligations)
      if (Item.Result != Verdict::Proved &&
          Tidy.isCheckEnabled(checkName(Item)))
        report(Item);
    if (!Found.RuleCaveat.empty())
      llvm::errs() << "invar: " << Found.RuleCaveat << '\n';
  }

private:
  void report(const Obligation &Finding) {
    const llvm::StringRef Name = checkName(Finding);
    addFixes(say(Name, DiagnosticIDs::Warning, Finding.Where, Finding.Message),
             Finding.Fixes);
    for (const Note &Each : Finding.Notes)
      say(Name, DiagnosticIDs::Note, Each.Where, Each.Text);
  }

  clang::DiagnosticBuilder say(llvm::StringRef Name, DiagnosticIDs::Level Level,
                               const Location &Where, llvm::StringRef Text) {
    const clang::SourceLocation Caret = caretOf(Where);
    clang::DiagnosticBuilder Builder = Caret.isValid()
                                           ? Tidy.diag(Name, Caret, "%0", Level)
                                           : Tidy.diag(Name, "%0", Level);
    Builder << Text;
    underline(Where, Builder);
    return Builder;
  }

  /// Findings may share a fix, which --fix must apply once.
  void addFixes(const clang::DiagnosticBuilder &Builder,
                llvm::ArrayRef<FixIt> Fixes) {
    for (const FixIt &Fix : Fixes)
      if (Fix.Where && Offered.emplace(Fix.Where.Caret, Fix.Insertion).second)
        Builder << clang::FixItHint::CreateInsertion(caretOf(Fix.Where),
                                                     Fix.Insertion);
  }

  ClangTidyContext &Tidy;
  std::set<std::pair<std::uint64_t, std::string>> Offered;
};

/// Keeps the compiler from parsing the clauses, and verifies nothing.
std::unique_ptr<clang::ASTConsumer>
ignoreAnnotations(clang::CompilerInstance &Compiler) {
  createFrontend(Compiler, {}, {});
  return std::make_unique<clang::ASTConsumer>();
}

llvm::Expected<Options> optionsOf(llvm::StringRef File,
                                  const ClangTidyContext &Tidy) {
  llvm::Expected<Options> Given = parseCheckOptions(ourOptions(Tidy));
  if (!Given)
    return llvm::createStringError("CheckOptions: " +
                                   llvm::toString(Given.takeError()));
  return optionsFor(File, *Given);
}

class VerifyAction : public clang::PluginASTAction {
public:
  ActionType getActionType() override { return AddAfterMainAction; }

  bool ParseArgs(const clang::CompilerInstance &,
                 const std::vector<std::string> &) override {
    return true;
  }

protected:
  std::unique_ptr<clang::ASTConsumer>
  CreateASTConsumer(clang::CompilerInstance &Compiler,
                    llvm::StringRef File) override {
    if (!Compiler.getLangOpts().CPlusPlus)
      return std::make_unique<clang::ASTConsumer>();
    translateCustomDiagnostics(Compiler.getDiagnostics());
    const Request *Wanted = Request::find(Compiler.getPreprocessor());
    if (!Wanted)
      return ignoreAnnotations(Compiler);
    ClangTidyContext &Tidy = Wanted->Tidy;
    llvm::Expected<Options> Chosen = optionsOf(File, Tidy);
    if (!Chosen) {
      Reporter(Tidy).fail(Chosen.takeError());
      return ignoreAnnotations(Compiler);
    }
    return createFrontend(
        Compiler, Chosen->Frontend,
        [&Tidy, File = File.str(), Chosen = *Chosen](const Program &Unit) {
          if (llvm::Expected<Results> Found = verifyUnit(Unit, File, Chosen))
            Reporter(Tidy).report(*Found);
          else
            Reporter(Tidy).fail(llvm::createFileError(File, Found.takeError()));
        });
  }
};

class Module : public clang::tidy::ClangTidyModule {
public:
  void
  addCheckFactories(clang::tidy::ClangTidyCheckFactories &Factories) override {
    for (const CheckInfo &Row : allChecks())
      Factories.registerCheck<FindingKind>(Row.Name);
  }
};

const clang::tidy::ClangTidyModuleRegistry::Add<Module>
    ModuleRegistration("invar-module", "verify class invariants");
const clang::FrontendPluginRegistry::Add<VerifyAction>
    ActionRegistration("invar-tidy", "run the engine for clang-tidy");

} // namespace
} // namespace invar
