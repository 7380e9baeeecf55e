// Finds a project's cache, and the options of its files.

#include "Project.h"

#include "flags/Database.h"

#include "invar/Driver/Configuration.h"

namespace invar {

static std::string cacheFolder(const ProjectOptions &Chosen) {
  if (Chosen.NoCache)
    return "";
  if (!Chosen.Cache.empty() || Chosen.Database.empty())
    return Chosen.Cache;
  return buildFolderOf(Chosen.Database) + "/.invar-cache";
}

Project::Project(Options Given)
    : Given(std::move(Given)), Store(cacheFolder(this->Given.Project)) {
  // Or each file's options would hold the names of all.
  this->Given.Files.clear();
}

ProjectFile &Project::add(CompileJob Job, std::string Spelling) {
  ProjectFile &File = Files.emplace_back();
  File.Name = Names.nameOf(Job.File);
  File.Spelling = Spelling.empty() ? File.Name : std::move(Spelling);
  if (llvm::Expected<Options> Chosen = optionsFor(Job.File, Given))
    File.Chosen = std::move(*Chosen);
  else
    File.Parsed = {.Failure = llvm::toString(Chosen.takeError())};
  File.Job = std::move(Job);
  return File;
}

} // namespace invar
