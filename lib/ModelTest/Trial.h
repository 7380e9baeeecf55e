// One sequence of operations, and what the real program made of it.

#ifndef INVAR_MODELTEST_TRIAL_H
#define INVAR_MODELTEST_TRIAL_H

#include "invar/ModelTest/Comparison.h"

namespace invar::modeltest {

/// A value that was observed.
struct Seen {
  std::string Expression;
  /// As C's printf spells it, with "%a" if it is no integer.
  std::string Value;
  bool Open = false;
};

struct Step {
  /// Null for the start of a trial.
  const Operation *Drawn = nullptr;
  std::string Text;
  /// The type of the exception that it threw, "..." if that is not known, or
  /// else empty.
  std::string Thrown;
  std::vector<Seen> State;
};

/// Its texts have no placeholder left, but for '@i'.
struct Trial {
  const Subject *Tested = nullptr;
  /// The value of the parameter 'x', which is no constant to the verifier.
  unsigned Given = 0;
  std::string Declarations;
  std::vector<Observation> Observations;
  std::vector<Step> Steps;
  /// The real program did not end as the last of Steps said it would.
  bool Crashed = false;
  /// It is in the sample that the verifier is asked about.
  bool Verified = true;
};

/// The trials of one subject depend on no other subject.
std::vector<Trial> drawTrials(llvm::ArrayRef<Subject> Subjects,
                              const Settings &How);

/// Text with Index in place of '@i'.
std::string atIndex(llvm::StringRef Text, llvm::StringRef Index);

/// A source file with the trials' includes and declarations, and the function
/// that Define writes for each, by its index.
std::string
sourceOf(llvm::ArrayRef<Trial> Trials, llvm::StringRef Preamble,
         llvm::function_ref<void(std::size_t, llvm::raw_ostream &)> Define);

/// Prints the code of a trial's first Count steps.
void printSteps(const Trial &Shown, std::size_t Count, llvm::raw_ostream &Out);

} // namespace invar::modeltest

#endif
