// The second stage of a project's run: linking and verifying.

#ifndef INVAR_TOOLS_INVAR_VERIFYSTAGE_H
#define INVAR_TOOLS_INVAR_VERIFYSTAGE_H

#include "Project.h"

#include "invar/Link/Linker.h"
#include "invar/Project/Workers.h"

namespace invar {

struct VerifiedFile {
  bool Annotated = false;
  /// Empty if it has nothing to verify, or if that failed.
  std::optional<Results> Found;
  /// What its worker printed, and why it has no results if it should have.
  std::string Output, Errors, Failure;
};

class VerifyStage {
public:
  /// Links the files that have a summary.
  explicit VerifyStage(Project &All);

  /// Passes each of this shard's files that has a summary to Receive, in order.
  void run(llvm::function_ref<void(const ProjectFile &, VerifiedFile)> Receive);
  /// An undecided obligation for each routine that no file defines.
  std::vector<Obligation> undefinedRoutines() const;

private:
  struct Unit {
    ProjectFile *File;
    VerifiedFile Verified;
    bool Pending = false;
  };

  bool reuse(Unit &Next);
  bool accept(Unit &Next, const std::string &Stored);
  std::string verifyInWorker(std::size_t Position) const;
  void receive(Unit &Next, WorkerOutcome Outcome);

  Project &All;
  /// In the linker's order.
  std::vector<Unit> Units;
  std::optional<Linker> Linked;
};

} // namespace invar

#endif
