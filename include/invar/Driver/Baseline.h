// The findings that a team has accepted for now, so that only new ones fail.

#ifndef INVAR_DRIVER_BASELINE_H
#define INVAR_DRIVER_BASELINE_H

#include "invar/Report/Identity.h"

#include "llvm/Support/Error.h"

#include <map>
#include <set>

namespace invar {

class Baseline {
public:
  /// An error starts with "File:line: ".
  static llvm::Expected<Baseline> parse(llvm::StringRef Text,
                                        llvm::StringRef File);
  /// One line for each finding, in an order that moving code does not change.
  static std::string print(llvm::ArrayRef<const Obligation *> Findings,
                           llvm::StringRef Root, SourceCache &Sources);

  /// Suppresses the findings that are listed. An entry excuses one finding,
  /// however many files report that one.
  void apply(Results &Found, llvm::StringRef Root, SourceCache &Sources);

private:
  /// Tells apart the findings of one key in one run.
  using Occurrence = std::tuple<FindingKey, unsigned, unsigned, std::string>;

  bool claim(const FindingKey &Key, std::optional<std::string> Source);

  /// The source lines of the entries that have excused nothing yet.
  std::map<FindingKey, std::multiset<std::string>> Unclaimed;
  std::set<Occurrence> Excused;
};

} // namespace invar

#endif
