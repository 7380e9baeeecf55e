// Runs tasks in processes of their own, so that the end of one spares the rest.

#ifndef INVAR_PROJECT_WORKERS_H
#define INVAR_PROJECT_WORKERS_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <string>

namespace invar {

struct WorkerOutcome {
  /// What the task returned.
  std::string Value;
  /// What it wrote on standard output and standard error.
  std::string Output, Errors;
  /// If it did not return, why not: "crashed (Killed)".
  std::string Failure;
};

/// Calls Work for each of Tasks in a fork of this process, at most Jobs at a
/// time, or one for each core if Jobs is 0. Calls Done here, as each ends. This
/// process must have only one thread.
void runInWorkers(llvm::ArrayRef<std::size_t> Tasks, unsigned Jobs,
                  llvm::function_ref<std::string(std::size_t)> Work,
                  llvm::function_ref<void(std::size_t, WorkerOutcome)> Done);

} // namespace invar

#endif
