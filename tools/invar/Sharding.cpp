// From a project to a shard, and from shards to a project.

#include "Sharding.h"

#include "invar/Link/Hashes.h"
#include "invar/Project/Shard.h"

#include "llvm/ADT/StringExtras.h"

namespace invar {
namespace {

using llvm::StringRef;

/// These say how one process does its part, not what the run is.
constexpr std::array<StringRef, 10> OwnOptions = {
    "build-path", "cache",  "dump-ir", "dump-smt", "jobs",
    "no-cache",   "output", "shard",   "stats",    "summaries"};

/// The same for checkouts in different folders.
std::string identityOfRun(const Project &All) {
  std::string Run = toBytes(All.WholeDatabase);
  for (const ProjectFile &File : All.Files) {
    std::vector<std::string> Flags;
    for (const StringRef Flag : llvm::concat<const std::string>(
             File.Job.BuildFlags, All.Given.CompilerFlags))
      Flags.push_back(llvm::join(llvm::split(Flag, All.Names.root()), "."));
    Run += toBytes(File.Name, fingerprint(File.Chosen), Flags);
  }
  return digestOf(Run);
}

std::string argumentFor(const Setting &Each) {
  return "--" + Each.Name + (Each.Value.empty() ? "" : "=" + Each.Value);
}

llvm::Expected<Options> inheritOptions(const Shard &Whole,
                                       const Options &Given) {
  std::vector<std::string> Arguments;
  for (const std::string &Argument : Whole.Arguments)
    if (llvm::none_of(Given.Settings, [&](const Setting &Each) {
          return StringRef(Argument).split('=').first == "--" + Each.Name;
        }))
      Arguments.push_back(Argument);
  llvm::append_range(Arguments, llvm::map_range(Given.Settings, argumentFor));
  llvm::Expected<Options> Chosen = parseOptions(Arguments, Front::Command);
  if (Chosen)
    Chosen->Verify.Explain = Whole.Explain;
  return Chosen;
}

void adopt(Shard Whole, Project &All) {
  for (auto [File, Stored] : llvm::zip_equal(All.Files, Whole.Files))
    if (!File.Parsed)
      File.Parsed = std::move(Stored.Parsed);
  for (ShardResult &Each : Whole.Results)
    All.SharedResults[Each.Key] = std::move(Each.Results);
}

} // namespace

void chooseShare(Project &All) {
  const ProjectOptions &Chosen = All.Given.Project;
  for (const auto [Position, File] : llvm::enumerate(All.Files))
    File.Elsewhere = Position % Chosen.ShardCount + 1 != Chosen.ShardNumber;
}

llvm::Error adoptEarlierRound(Project &All) {
  llvm::Expected<Shard> Whole = joinShards(All.Given.Project.Summaries);
  if (!Whole)
    return Whole.takeError();
  if (Whole->Run != identityOfRun(All) ||
      Whole->Files.size() != All.Files.size())
    return llvm::createStringError("--summaries: these shards are of another "
                                   "run: its files, flags or options differ");
  adopt(std::move(*Whole), All);
  return llvm::Error::success();
}

llvm::Error writeShare(Project &All) {
  const ProjectOptions &Chosen = All.Given.Project;
  Shard Part{Chosen.ShardNumber, Chosen.ShardCount, identityOfRun(All),
             All.Files.size(),   All.WholeDatabase, All.Given.Verify.Explain};
  for (const Setting &Each : All.Given.Settings)
    if (!llvm::is_contained(OwnOptions, Each.Name))
      Part.Arguments.push_back(argumentFor(Each));
  for (const auto [Position, File] : llvm::enumerate(All.Files)) {
    if (File.Elsewhere)
      continue;
    Part.Files.push_back({Position, File.Name, File.Spelling,
                          fingerprint(File.Chosen), *File.Parsed});
    if (const auto Found = All.SharedResults.find(File.ResultKey);
        Found != All.SharedResults.end())
      Part.Results.push_back({File.ResultKey, Found->second});
  }
  return writeShard(All.Given.OutputFile, Part);
}

llvm::Expected<Project> projectFromShards(const Options &Given) {
  llvm::Expected<Shard> Whole = joinShards(Given.Files);
  if (!Whole)
    return Whole.takeError();
  llvm::Expected<Options> Chosen = inheritOptions(*Whole, Given);
  if (!Chosen)
    return Chosen.takeError();
  Project All(std::move(*Chosen));
  All.WholeDatabase = Whole->WholeDatabase;
  for (const ShardFile &Stored : Whole->Files) {
    const ProjectFile &File = All.add({Stored.Name}, Stored.Spelling);
    if (!File.Parsed && Stored.Parsed.succeeded() &&
        fingerprint(File.Chosen) != Stored.Settings)
      return llvm::createStringError(
          "the shards have other options for '" + Stored.Spelling +
          "'; merge them with the same options and .invar.yaml");
  }
  adopt(std::move(*Whole), All);
  return All;
}

} // namespace invar
