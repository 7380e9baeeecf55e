// One job, from its settings to its answer.

#include "lsp/Verification.h"

#include "lsp/Hovers.h"
#include "lsp/Parse.h"
#include "lsp/Settings.h"

#include "invar/Driver/Run.h"
#include "invar/Driver/Selection.h"
#include "invar/Report/Formats.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Regex.h"

namespace invar::lsp {
namespace {

using Severity = llvm::lsp::DiagnosticSeverity;

Finding findingOf(const Note &Message, llvm::ArrayRef<Note> Notes,
                  Severity Level, Places &Map) {
  const llvm::lsp::Location Where = Map.find(Message.Where).value_or(Map.top());
  Finding Found{Where.uri, {Where.range, Level, "invar", asUtf8(Message.Text)}};
  std::vector<llvm::lsp::DiagnosticRelatedInformation> Steps;
  for (const Note &Each : Notes)
    Steps.emplace_back(Map.find(Each.Where).value_or(Where), asUtf8(Each.Text));
  if (!Steps.empty())
    Found.Shown.relatedInformation = std::move(Steps);
  return Found;
}

std::string withLineEndsOf(llvm::StringRef File, llvm::StringRef Text) {
  if (!File.contains("\r\n"))
    return Text.str();
  return llvm::join(llvm::split(Text, '\n'), "\r\n");
}

/// The insertions make sense only together.
void addFix(llvm::ArrayRef<FixIt> Fixes, Finding &Found, Places &Map) {
  std::vector<Insertion> Insertions;
  std::vector<std::string> Titles;
  for (const FixIt &Each : Fixes) {
    std::optional<llvm::lsp::Location> Where = Map.find(Each.Where);
    if (!Where)
      return;
    Where->range.end = Where->range.start;
    const llvm::StringRef File = Map.sources().text(*Each.Where.File);
    Insertions.push_back(
        {*Where, asUtf8(withLineEndsOf(File, Each.Insertion))});
    Titles.push_back(describe(Each));
  }
  Found.Fix = std::move(Insertions);
  Found.FixTitle = asUtf8(llvm::join(Titles, " and "));
}

Answer verifyUnit(const Program &Unit, const Mentions &Named,
                  const Options &Chosen, EditorFiles &Files) {
  Places Map(Files);
  llvm::Expected<Results> Found =
      runEngine(Unit, Files.job().Main.file(), Chosen, llvm::errs());
  if (!Found)
    return notVerified(Map.top(), llvm::toString(Found.takeError()),
                       Severity::Error);
  if (!Chosen.Routine.empty())
    keepRoutine(*Found, Chosen.Routine);
  select(*Found, Chosen, Map.sources());

  Answer Result{{}, describeRoutines(Unit, *Found, Named, Map), {}, true};
  for (const Obligation &Each : Found->Obligations) {
    if (Each.Result == Verdict::Proved)
      continue;
    Finding &Added = Result.Findings.emplace_back(findingOf(
        {Each.Where, Each.Message}, Each.Notes, Severity::Warning, Map));
    Added.Check = checkName(Each);
    addFix(Each.Fixes, Added, Map);
  }
  return Result;
}

/// An error in a settings file is shown there, and where the user is looking.
Answer refuseSettings(llvm::StringRef Message, Places &Map) {
  Answer Result = notVerified(Map.top(), Message, Severity::Error);
  llvm::SmallVector<llvm::StringRef> Parts;
  Note Cause;
  if (!llvm::Regex("^([^:]+):([0-9]+):([0-9]+): (.*)$")
           .match(Message, &Parts) ||
      !llvm::to_integer(Parts[2], Cause.Where.Line) ||
      !llvm::to_integer(Parts[3], Cause.Where.Column))
    return Result;
  Cause.Where.File = std::make_shared<const std::string>(Parts[1]);
  Cause.Text = Parts[4];
  if (const std::optional<llvm::lsp::Location> Where = Map.find(Cause.Where)) {
    Result.Findings.front().Shown.relatedInformation = {
        {{*Where, asUtf8(Cause.Text)}}};
    Result.Findings.push_back(findingOf(Cause, {}, Severity::Error, Map));
  }
  return Result;
}

Answer refuseCode(const Note &First, Places &Map) {
  Answer Result =
      notVerified(Map.top(), "it does not compile", Severity::Information);
  Result.Findings.front().Shown.relatedInformation = {
      {{Map.find(First.Where).value_or(Map.top()), asUtf8(First.Text)}}};
  return Result;
}

void addErrors(const ParseErrors &Errors, Answer &Result, EditorFiles &Files) {
  Places Map(Files);
  if (!Errors.InFlags.empty()) {
    llvm::StringRef First = llvm::StringRef(Errors.InFlags).split('\n').first;
    First.consume_front("invar: error: ");
    Result = notVerified(Map.top(), First, Severity::Error);
  } else if (Errors.InCode) {
    Result = refuseCode(*Errors.InCode, Map);
  }
  const Complaint *Elsewhere = nullptr;
  for (const Complaint &Each : Errors.InAnnotations) {
    Result.Verified = Result.Verified && !Each.IsError;
    Result.Findings.push_back(
        findingOf(Each.Message, Each.Notes,
                  Each.IsError ? Severity::Error : Severity::Warning, Map));
    if (Each.IsError && !Elsewhere)
      Elsewhere = &Each;
  }
  // With an error only in a header, the file would look as if it were proved.
  const bool Silent = llvm::none_of(Result.Findings, [&](const Finding &Each) {
    return Each.File == Files.job().Main;
  });
  if (Elsewhere && Silent)
    Result.Findings.push_back(findingOf(
        {{}, "this file is not verified: a header has a faulty annotation"},
        Elsewhere->Message, Severity::Information, Map));
}

} // namespace

Answer verifyJob(const llvm::IntrusiveRefCntPtr<EditorFiles> &Files,
                 const Options &Given, Pause AfterPreamble) {
  const std::string File = Files->job().Main.file().str();
  llvm::Expected<FileSettings> Settings = adoptSettings(File, Given, *Files);
  if (!Settings) {
    Places Map(*Files);
    return refuseSettings(llvm::toString(Settings.takeError()), Map);
  }
  Answer Result;
  Result.Verified = true;
  if (!wantsFile(File, Settings->Chosen))
    return Result;
  const ParseErrors Errors =
      parse(*Settings, Files, AfterPreamble,
            [&](const Program &Unit, const Mentions &Named) {
              Result = verifyUnit(Unit, Named, Settings->Chosen, *Files);
            });
  addErrors(Errors, Result, *Files);
  for (const std::string &Path : Files->opened())
    Result.Inputs.push_back(uriOfPath(Path));
  return Result;
}

} // namespace invar::lsp
