// The file in which one part of a divided run hands on its work.

#ifndef INVAR_PROJECT_SHARD_H
#define INVAR_PROJECT_SHARD_H

#include "invar/Project/ParsedFile.h"

#include "llvm/Support/Error.h"

namespace invar {

struct ShardFile {
  /// Among all the files of the run.
  std::size_t Position = 0;
  std::string Name;
  /// As the command line had it, for the report.
  std::string Spelling;
  /// The fingerprint of its options.
  std::string Settings;
  /// Its inputs are only the contents of the project's own files, by name.
  ParsedFile Parsed;

  friend auto fieldsOf(ShardFile &F) {
    return std::tie(F.Position, F.Name, F.Spelling, F.Settings, F.Parsed);
  }
};

struct ShardResult {
  std::string Key, Results;

  friend auto fieldsOf(ShardResult &R) { return std::tie(R.Key, R.Results); }
};

struct Shard {
  /// Number counts from 1 to Count.
  unsigned Number = 1, Count = 1;
  /// A hash of all the files' names, flags and options.
  std::string Run;
  std::size_t FilesInRun = 0;
  bool WholeDatabase = false, Explain = false;
  /// The options that a merge takes over.
  std::vector<std::string> Arguments;
  std::vector<ShardFile> Files;
  std::vector<ShardResult> Results;

  friend auto fieldsOf(Shard &S) {
    return std::tie(S.Number, S.Count, S.Run, S.FilesInRun, S.WholeDatabase,
                    S.Explain, S.Arguments, S.Files, S.Results);
  }
};

/// The file appears whole or not at all.
llvm::Error writeShard(llvm::StringRef Path, const Shard &Part);

/// Joins the shards in these files and folders into one, with its files in
/// order. Fails unless they are exactly the shards of one run, made by this
/// build of invar from the sources that are here now.
llvm::Expected<Shard> joinShards(llvm::ArrayRef<std::string> Paths);

} // namespace invar

#endif
