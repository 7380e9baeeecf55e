// Where the solver keeps its answers from one run to the next.

#ifndef INVAR_SOLVER_ANSWERSTORE_H
#define INVAR_SOLVER_ANSWERSTORE_H

#include "llvm/ADT/StringRef.h"

#include <cstdint>
#include <optional>
#include <string>

namespace invar {

/// A key stands for a whole problem and the solver's options. A store may
/// forget any answer. It must not return one that is damaged, or that another
/// build of invar gave.
class AnswerStore {
public:
  virtual ~AnswerStore() = default;

  virtual std::optional<std::string> load(llvm::StringRef Key) = 0;
  virtual void store(llvm::StringRef Key, llvm::StringRef Answer) = 0;

  /// How often the solver has asked Z3, for want of a stored answer.
  std::uint64_t Queries = 0;
  /// A search ran out of time or memory, so another run may get further.
  bool Interrupted = false;
};

} // namespace invar

#endif
