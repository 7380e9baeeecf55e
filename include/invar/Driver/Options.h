// The options that all fronts share, and their parser.

#ifndef INVAR_DRIVER_OPTIONS_H
#define INVAR_DRIVER_OPTIONS_H

#include "invar/Driver/Patterns.h"
#include "invar/Driver/Verify.h"
#include "invar/Frontend/Frontend.h"

#include "llvm/Support/Error.h"

namespace invar {

enum class Format : std::uint8_t { Text, Json, Sarif, Dot };

/// One use of an option.
struct Setting {
  std::string Name, Value;
};

/// For a run over several files.
struct ProjectOptions {
  /// Each is a path, or empty.
  std::string Database, Cache;
  bool NoCache = false, Stats = false;
  /// 0 stands for all cores.
  unsigned Jobs = 0;
  /// Both are 0 unless the run is divided.
  unsigned ShardNumber = 0, ShardCount = 0;
  std::vector<std::string> Summaries;
};

struct Options {
  FrontendOptions Frontend;
  VerifyOptions Verify;
  ProjectOptions Project;
  Format Output = Format::Text;
  /// If not empty, only routines of this name are reported.
  std::string Routine;
  bool DumpIR = false;
  /// If not empty, the folder that receives the solver's queries.
  std::string DumpSmt;
  bool Help = false, Version = false;

  /// Globs of check names, of which the last that matches decides.
  std::vector<std::string> Checks;
  std::vector<PathPattern> Included, Excluded;
  /// Each is a path, or empty.
  std::string Configuration, OutputFile, Baseline, NewBaseline, SourceRoot;

  /// All that the command line and the configuration have set.
  std::vector<Setting> Settings;

  std::vector<std::string> Files, CompilerFlags;
};

/// A plugin takes no files or compiler flags, and its options need no dashes.
enum class Front : std::uint8_t { Command, Plugin };

enum class Scope : std::uint8_t {
  /// A key of the configuration too, and part of the fingerprint.
  Proof,
  /// A key too, which only chooses among the findings.
  Selection,
  /// No key.
  Run,
  /// No key, and the plugin refuses it.
  Command,
};

struct OptionInfo {
  /// Without the dashes.
  llvm::StringLiteral Name;
  /// What stands for the value in the help; empty if it takes none.
  llvm::StringLiteral Value;
  llvm::StringLiteral Help;
  llvm::Error (*Apply)(Options &, llvm::StringRef Value);
  Scope Use = Scope::Proof;
  /// Its short form, as in "-o FILE" or "-oFILE".
  char Letter = 0;
  /// For a repeatable option, its key. The command line adds to that list,
  /// whereas it replaces the value of any other key.
  llvm::StringLiteral ListKey = "";
  /// Takes the place of Apply for a value from a configuration in Folder.
  llvm::Error (*Configure)(Options &, llvm::StringRef Value,
                           llvm::StringRef Folder) = nullptr;

  /// Its key in a configuration; empty if it has none.
  llvm::StringRef key() const;
};

llvm::ArrayRef<OptionInfo> allOptions();

llvm::Expected<Options> parseOptions(llvm::ArrayRef<std::string> Arguments,
                                     Front For);

/// Differs for options that may give different summaries or verdicts.
std::string fingerprint(const Options &Chosen);

/// Such as "1.2.3".
llvm::StringRef toolVersion();
void printOptionHelp(llvm::raw_ostream &Out);
void printVersion(llvm::raw_ostream &Out);

} // namespace invar

#endif
