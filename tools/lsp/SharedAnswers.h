// The solver's answers, kept in memory from one edit to the next.

#ifndef INVAR_TOOLS_LSP_SHAREDANSWERS_H
#define INVAR_TOOLS_LSP_SHAREDANSWERS_H

#include "invar/Solver/AnswerStore.h"

namespace invar::lsp {

/// A table of fixed size that this process shares with all that it forks. Those
/// write at the same time and may be killed, so each slot has a checksum. If
/// the memory cannot be had, it keeps nothing.
class SharedAnswers : public AnswerStore {
public:
  SharedAnswers();
  SharedAnswers(const SharedAnswers &) = delete;
  SharedAnswers &operator=(const SharedAnswers &) = delete;
  ~SharedAnswers() override;

  std::optional<std::string> load(llvm::StringRef Key) override;
  void store(llvm::StringRef Key, llvm::StringRef Answer) override;

private:
  struct Slot;
  Slot &slotFor(std::uint64_t Hash);

  Slot *Slots = nullptr;
};

} // namespace invar::lsp

#endif
