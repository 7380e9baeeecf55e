// Takes a project through its stages, to a report or to a shard.

#include "CheckProject.h"

#include "ParseStage.h"
#include "ProjectReport.h"
#include "Sharding.h"
#include "flags/Database.h"

#include "llvm/ADT/StringSet.h"

namespace invar {
namespace {

llvm::Error addFiles(Project &All, llvm::ArrayRef<std::string> Named) {
  if (All.Given.Project.Database.empty()) {
    llvm::StringSet<> Seen;
    for (const std::string &File : Named)
      if (Seen.insert(All.Names.nameOf(File)).second)
        All.add({File}, File);
    return llvm::Error::success();
  }
  llvm::Expected<std::vector<CompileJob>> Jobs =
      jobsFromDatabase(All.Given.Project.Database, Named);
  if (!Jobs)
    return Jobs.takeError();
  for (CompileJob &Job : *Jobs)
    All.add(std::move(Job), "");
  All.WholeDatabase = Named.empty();
  return llvm::Error::success();
}

/// Also refuses an output that cannot be written, or is one of the sources.
llvm::Expected<Session> startSession(const Project &All) {
  Options ForRun = All.Given;
  for (const ProjectFile &File : All.Files)
    ForRun.Files.push_back(File.Job.File);
  return Session::start(ForRun);
}

ExitStatus makeShard(Project &All) {
  if (llvm::Error Bad = startSession(All).takeError())
    return reportError(std::move(Bad));
  chooseShare(All);
  parseFiles(All);
  VerifyStage Stage(All);
  reportParsing(All, nullptr);
  Stage.run([](const ProjectFile &, const VerifiedFile &Verified) {
    printMessages(Verified);
  });
  if (llvm::Error Bad = writeShare(All))
    return reportError(std::move(Bad));
  return ExitStatus::Proved;
}

ExitStatus makeReport(Project &All) {
  llvm::Expected<Session> Run = startSession(All);
  if (!Run)
    return reportError(Run.takeError());
  parseFiles(All);
  VerifyStage Stage(All);
  reportParsing(All, &*Run);
  reportVerifying(All, Stage, *Run);
  return Run->finish();
}

ExitStatus run(Project &All) {
  const ExitStatus Status = All.isShard() ? makeShard(All) : makeReport(All);
  llvm::outs().flush();
  reportWork(All);
  All.Store.prune();
  return Status;
}

} // namespace

bool isProject(const Options &Given) {
  const ProjectOptions &Chosen = Given.Project;
  return Given.Files.size() > 1 || !Chosen.Database.empty() ||
         Chosen.ShardCount != 0 || !Chosen.Summaries.empty() ||
         !Chosen.Cache.empty() || Chosen.Stats;
}

ExitStatus checkProject(const Options &Given) {
  Project All(Given);
  if (All.isShard() && (Given.OutputFile.empty() || Given.OutputFile == "-"))
    return reportError("--shard needs a file to write: -o FILE");
  if (llvm::Error Bad = addFiles(All, Given.Files))
    return reportError(std::move(Bad));
  if (!Given.Project.Summaries.empty())
    if (llvm::Error Bad = adoptEarlierRound(All))
      return reportError(std::move(Bad));
  return run(All);
}

ExitStatus mergeShards(const Options &Given) {
  const ProjectOptions &Chosen = Given.Project;
  if (!Chosen.Database.empty() || Chosen.ShardCount != 0 ||
      !Chosen.Summaries.empty() || !Given.CompilerFlags.empty())
    return reportError("'invar merge' compiles nothing, so it takes no -p, "
                       "--shard, --summaries or compiler flags");
  llvm::Expected<Project> All = projectFromShards(Given);
  if (!All)
    return reportError(All.takeError());
  if (All->Given.Output == Format::Dot && !All->Given.Verify.Explain)
    return reportError("--format=dot is for the shards of 'invar explain'");
  return run(*All);
}

} // namespace invar
