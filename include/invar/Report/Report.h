// The results of a whole run, gathered from its files.

#ifndef INVAR_REPORT_REPORT_H
#define INVAR_REPORT_REPORT_H

#include "invar/Report/Results.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace invar {

struct Tally {
  std::size_t Proved = 0, Violated = 0, Undecided = 0, Suppressed = 0;
};

class Report {
public:
  /// Adds what no earlier file has given, and returns the new obligations, so
  /// that a shared header is reported once. Where files differ on an
  /// obligation, as their instantiations may, the worst verdict stands.
  std::vector<Obligation> add(Results Unit);

  const Results &results() const { return All; }
  Tally tally() const;

  /// Files that compile but have no annotation.
  std::vector<std::string> Unannotated;
  /// Files that could not be checked.
  std::vector<std::string> Failed;
  /// Why, for those of them where it is known.
  llvm::StringMap<std::string> FailureReasons;

private:
  /// Where an obligation is kept.
  struct Slot {
    bool Suppressed = false;
    std::size_t Index = 0;
  };

  /// Returns whether Item is new, or worse than what was known.
  bool record(const std::string &Key, const Obligation &Item,
              std::optional<Suppression> By);
  void remove(Slot Old);
  /// The same however the file's name is spelled.
  std::string identity(const Location &Where);
  template <typename Item, typename KeyOf>
  void append(std::vector<Item> &Into, std::vector<Item> &From, KeyOf Key);

  Results All;
  llvm::StringSet<> Seen;
  llvm::StringMap<Slot> Slots;
  llvm::StringMap<std::string> RealPaths;
};

/// "proved", "undecided" or "violated".
llvm::StringRef nameOf(Verdict Result);
/// "nolint", "checks", "path" or "baseline".
llvm::StringRef nameOf(Suppression By);
/// The name of the check that reports it.
llvm::StringRef checkName(const Obligation &Item);

/// Moves to Unit.Suppressed each finding for which Reason gives one.
void suppress(
    Results &Unit,
    llvm::function_ref<std::optional<Suppression>(Obligation &)> Reason);

/// Whether Name is Routine, less some or all of its qualifiers.
bool namesRoutine(llvm::StringRef Name, llvm::StringRef Routine);
/// Drops all but the routines called Name, and the calls that they reach.
void keepRoutine(Results &Unit, llvm::StringRef Name);

} // namespace invar

#endif
