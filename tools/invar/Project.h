// The files of a run that sees them together, on their way through its stages.

#ifndef INVAR_TOOLS_INVAR_PROJECT_H
#define INVAR_TOOLS_INVAR_PROJECT_H

#include "flags/CompileJob.h"

#include "invar/Driver/Options.h"
#include "invar/Project/Cache.h"
#include "invar/Project/FileNames.h"
#include "invar/Project/ParsedFile.h"

namespace invar {

struct ProjectFile {
  CompileJob Job;
  /// Its name throughout the project, and that for the report.
  std::string Name, Spelling;
  /// From its configuration and the command line.
  Options Chosen;
  /// Nothing until it is parsed, or known to be impossible to parse.
  std::optional<ParsedFile> Parsed;
  /// Another shard parses and verifies it.
  bool Elsewhere = false;
  /// Whether this very run parsed it, and verified it.
  bool ParsedNow = false, VerifiedNow = false;
  /// Identifies its results. Empty if it has nothing to verify.
  std::string ResultKey;
};

struct Project {
  explicit Project(Options Given);

  /// Gives the file its options, or the failure to find them.
  ProjectFile &add(CompileJob Job, std::string Spelling);
  bool isShard() const { return Given.Project.ShardCount != 0; }

  Options Given;
  FileNames Names;
  Cache Store;
  std::vector<ProjectFile> Files;
  /// A routine that none of the files defines is then defined nowhere.
  bool WholeDatabase = false;
  /// The results that shards have brought or will take, by key.
  llvm::StringMap<std::string> SharedResults;
  /// How often this run has asked Z3.
  std::uint64_t Queries = 0;
};

} // namespace invar

#endif
