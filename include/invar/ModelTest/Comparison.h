// Runs generated programs, and asks the verifier whether the models allow what
// they did.

#ifndef INVAR_MODELTEST_COMPARISON_H
#define INVAR_MODELTEST_COMPARISON_H

#include "invar/Driver/Options.h"
#include "invar/ModelTest/Subject.h"

#include <set>

namespace invar::modeltest {

struct Settings {
  unsigned Seed = 1;
  /// A round uses each operation once, in trials of at most Length of them.
  unsigned Rounds = 1, Length = 3;
  /// All trials are run and lowered, and one in so many is verified.
  unsigned Sample = 1;
  std::string Compiler;
  std::vector<std::string> LinkFlags;
  /// Receives the generated files.
  std::string Folder;
};

/// How many trials ended in each way.
struct Tally {
  /// The models allow what happened, and nothing else unless that is open.
  unsigned Exact = 0;
  /// The verifier does not rule it out, but approximates or meets a limit.
  unsigned Approximated = 0;
  /// The models rule it out, so they can give a wrong proof.
  unsigned Wrong = 0;
  /// They also allow what cannot happen, so they can give a false alarm.
  unsigned Loose = 0;
  /// The real program crashed or hung, so there is nothing to compare.
  unsigned Crashed = 0;
  /// The entries of tables and model files that some trial uses.
  std::set<std::string> Used;
};

/// Parses a file and passes its IR on. It is false if that does not compile.
using Lowering =
    llvm::function_ref<bool(const std::string &File, const Options &,
                            llvm::function_ref<void(const Program &)>)>;

/// Describes each wrong or loose trial on Out.
llvm::Expected<Tally> compare(std::vector<Subject> Subjects,
                              const Settings &How, const Options &Chosen,
                              Lowering Lower, llvm::raw_ostream &Out);

} // namespace invar::modeltest

#endif
