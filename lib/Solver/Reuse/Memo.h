// Remembers what Z3 has made of excerpts.

#ifndef INVAR_SOLVER_REUSE_MEMO_H
#define INVAR_SOLVER_REUSE_MEMO_H

#include "Goals.h"

#include "llvm/ADT/StringMap.h"

namespace invar::solver {

/// Answers from this solver's earlier work or from its store, and else decides.
/// An answer that is recalled is charged to the file as it was the first time,
/// so that what has been stored changes no result.
class Memo {
public:
  explicit Memo(const SolverOptions &Options)
      : Options(Options), Engines(Options) {}

  /// One decision for each goal of Part.
  std::vector<Decision> decide(Excerpt &Part, const Request &Asked);

private:
  std::optional<std::vector<Decision>> recall(const std::string &Key,
                                              const Excerpt &Part);
  void remember(const std::string &Key, const Excerpt &Part,
                llvm::ArrayRef<Decision> Decisions, std::uint64_t Steps);
  bool affords(std::uint64_t Steps) const;

  const SolverOptions &Options;
  EngineFactory Engines;
  llvm::StringMap<std::string> Known;
};

} // namespace invar::solver

#endif
