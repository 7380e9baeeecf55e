// Takes summaries from the cache while their inputs are unchanged, and has
// workers make the others.

#include "ParseStage.h"

#include "Colour.h"
#include "Compile.h"
#include "flags/Database.h"

#include "invar/Link/Channel.h"
#include "invar/Project/Progress.h"
#include "invar/Project/Workers.h"
#include "invar/Report/Identity.h"
#include "invar/Report/Paths.h"
#include "invar/Support/CrashGuard.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Process.h"

namespace invar {
namespace {

using llvm::sys::Process;

/// The variables that tell Clang where headers are.
constexpr std::array Environment = {"CPATH", "CPLUS_INCLUDE_PATH", "SDKROOT"};

/// The name of the build folder. Empty if there is none, or if the sources are
/// in it too.
std::string generatedFolder(const Project &All) {
  const std::string &Database = All.Given.Project.Database;
  if (Database.empty())
    return "";
  const std::string Folder = All.Names.nameOf(buildFolderOf(Database));
  return pathWithin(Folder, All.Names.root() + "/") ? "" : Folder;
}

class ParseStage {
public:
  explicit ParseStage(Project &All) : All(All) {}

  void run();

private:
  std::string keyOf(const ProjectFile &File) const;
  bool loadFromCache(ProjectFile &File);
  std::string parseInWorker(const ProjectFile &File) const;
  void receive(ProjectFile &File, WorkerOutcome Outcome);
  void keep(ProjectFile &File, ParsedFile Parsed);
  std::vector<Input> ownSources(const ParsedFile &Parsed);

  Project &All;
  InputChecker Disk;
  llvm::StringMap<std::string> NameOfPath;
  /// A worker cannot tell, as its standard error is a file.
  const bool Colour = !All.isShard() && wantsColour(llvm::errs(), {});
};

std::string ParseStage::keyOf(const ProjectFile &File) const {
  Options Chosen = File.Chosen;
  Chosen.Verify.Explain = false;
  std::string Key =
      "summary" + toBytes(All.Names.root(), File.Job.File, File.Job.Directory,
                          File.Job.BuildFlags, Chosen.CompilerFlags,
                          fingerprint(Chosen));
  for (const char *Variable : Environment)
    Key += toBytes(Process::GetEnv(Variable).value_or(""));
  return Key;
}

/// What a merge compares. System headers and generated files may differ from
/// one machine to the next.
std::vector<Input> ParseStage::ownSources(const ParsedFile &Parsed) {
  const std::string Generated = generatedFolder(All);
  std::vector<Input> Own;
  for (const Input &Read : Parsed.Inputs) {
    if (Read.Asked != Input::Question::Content)
      continue;
    std::string &Name = NameOfPath[Read.Path];
    if (Name.empty())
      Name = All.Names.nameOf(Read.Path);
    const bool Outside = Name.starts_with('/');
    if ((Outside && !llvm::is_contained(Parsed.OutsideSources, Name)) ||
        (!Generated.empty() && pathWithin(Generated, Name)))
      continue;
    Own.push_back({Read.Asked, Name, Read.Answer});
    // Another checkout may have it at the same path, or beside itself.
    if (Outside)
      Own.push_back(
          {Read.Asked, nameFromRoot(All.Names.root(), Name), Read.Answer});
  }
  return Own;
}

void ParseStage::keep(ProjectFile &File, ParsedFile Parsed) {
  Parsed.Inputs = All.isShard() ? ownSources(Parsed) : std::vector<Input>();
  Parsed.OutsideSources = {};
  File.Parsed = std::move(Parsed);
}

bool ParseStage::loadFromCache(ProjectFile &File) {
  const std::optional<std::string> Bytes = All.Store.load(keyOf(File));
  std::optional<ParsedFile> Parsed =
      Bytes ? fromBytes<ParsedFile>(*Bytes) : std::nullopt;
  auto Unchanged = [&](const Input &Read) { return Disk.unchanged(Read); };
  if (!Parsed || !llvm::all_of(Parsed->Inputs, Unchanged))
    return false;
  keep(File, std::move(*Parsed));
  return true;
}

std::string ParseStage::parseInWorker(const ProjectFile &File) const {
  if (File.Job.fromBuild())
    if (const std::error_code Code =
            llvm::sys::fs::set_current_path(File.Job.Directory))
      return toBytes(ParsedFile{.Failure = "cannot enter the folder '" +
                                           File.Job.Directory +
                                           "': " + Code.message()});
  Options Chosen = File.Chosen;
  if (Colour)
    Chosen.CompilerFlags.insert(Chosen.CompilerFlags.begin(),
                                "-fcolor-diagnostics");
  ParsedFile Parsed;
  if (llvm::Error Crash = runGuarded(
          [&] { Parsed = summarizeFile(File.Job, Chosen, All.Names); }))
    Parsed.Failure = File.Spelling + ": " + llvm::toString(std::move(Crash));
  return toBytes(Parsed);
}

void ParseStage::receive(ProjectFile &File, WorkerOutcome Outcome) {
  ParsedFile Parsed =
      fromBytes<ParsedFile>(Outcome.Value)
          .value_or(ParsedFile{
              .Failure = File.Spelling + ": " + Outcome.Failure +
                         ", so nothing in this file is verified",
          });
  Parsed.Messages = Outcome.Output + Outcome.Errors;
  File.ParsedNow = true;
  if (Parsed.succeeded())
    All.Store.store(keyOf(File), toBytes(Parsed));
  keep(File, std::move(Parsed));
}

void ParseStage::run() {
  std::vector<std::size_t> Tasks;
  for (const auto [Position, File] : llvm::enumerate(All.Files)) {
    if (File.Elsewhere || File.Parsed)
      continue;
    if (!File.Job.Problem.empty())
      File.Parsed = {.Failure = File.Spelling + ": " + File.Job.Problem};
    else if (llvm::Error Bad = checkReadable(File.Job.File))
      File.Parsed = {.Failure = llvm::toString(std::move(Bad))};
    else if (!loadFromCache(File))
      Tasks.push_back(Position);
  }
  Progress Line("parsed", Tasks.size());
  runInWorkers(
      Tasks, All.Given.Project.Jobs,
      [&](std::size_t Task) { return parseInWorker(All.Files[Task]); },
      [&](std::size_t Task, WorkerOutcome Outcome) {
        receive(All.Files[Task], std::move(Outcome));
        Line.advance();
      });
}

} // namespace

void parseFiles(Project &All) { ParseStage(All).run(); }

} // namespace invar
