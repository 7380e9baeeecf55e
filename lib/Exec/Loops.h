// Loops: finding what they change, then unrolling or abstracting them.

#ifndef INVAR_EXEC_LOOPS_H
#define INVAR_EXEC_LOOPS_H

#include "invar/Exec/Machine.h"

namespace invar {

/// A loop that counts towards a bound.
struct Count {
  const Carried *Counter = nullptr;
  /// The most rounds that it can complete, which may be negative.
  Term Rounds = nullptr;
  /// The value at which the counter stops.
  Term Last = nullptr;
  /// The conjunct of the back path that says so.
  Term Test = nullptr;
  /// The bound is met exactly, as with '!=', so it must not lie behind.
  bool MustMeet = false;
  /// In a condition the counter may be too narrow for Last, and then the loop
  /// is defined only where Last fits.
  bool MayWrap = false;
};

void runLoop(Machine &M, const stmt::Loop &S);

/// Always succeeds: a frame that keeps growing is widened to whole types. Adds
/// to the machine's state what a round lets escape or opens.
Survey surveyLoop(Machine &M, const stmt::Loop &S);
/// Whether a trial is to take the loop's last trial round for the loop, which
/// keeps the cost of a deep nest from growing with each level.
bool isOutlined(const Machine &M, const Survey &Loop);

std::optional<Count> countOf(Machine &M, const Survey &Loop);
/// Runs a loop that only counts, searches and adds up, exactly. False, with
/// nothing done, for any other.
bool runInClosedForm(Machine &M, const stmt::Loop &S, const Survey &Loop,
                     const Count &Bound);
/// The range of a search that ends at Stop, or of a sum, for which Stop is
/// High.
struct Span {
  Term Index, Low, High, Stop;
  /// What is computed over it.
  llvm::ArrayRef<Term> Results;
};
/// Grants for a whole span what was found for one of its indices.
void grantOver(Machine &M, std::vector<Granted> Truths, const Span &Over,
               Moment Before);

} // namespace invar

#endif
