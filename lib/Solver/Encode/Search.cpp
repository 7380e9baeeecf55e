// Runs a solver, and counts its work so that steps keep pace with time.

#include "Search.h"

#include "invar/Support/Budget.h"

#include "llvm/ADT/StringRef.h"

namespace invar::solver {

namespace {

/// Work that Z3 leaves out of its steps, by its name in the statistics. Only a
/// search that is stuck pays for it: that is when circuits are huge, and when
/// cuts and branches have brought in long numbers.
struct Price {
  llvm::StringLiteral Statistic;
  std::uint64_t Steps;
};
constexpr llvm::StringLiteral Clauses = "mk clause";
constexpr Price Surcharges[] = {{Clauses, 8},
                                {"arith gomory cuts", 10000},
                                {"arith-gomory-cuts", 30000},
                                {"arith-branch", 10000}};

/// The newer simplex can spend minutes on such work, so it runs in spells and
/// stops once that has cost so many times its steps.
constexpr unsigned MaxSurcharge = 5;
constexpr std::uint64_t FirstSpell = 20000, Growth = 2;
/// Z3 forgets assertions if it is stopped while it first propagates them, and
/// then gives models that break them.
constexpr std::uint64_t StepsToPropagate = 400;

const char *const OutOfMemory =
    "the solver ran out of memory; --memory-limit sets how much it may use";

} // namespace

std::string describeFailure(const std::exception &Error) {
  if (dynamic_cast<const std::bad_alloc *>(&Error) ||
      llvm::StringRef(Error.what()).contains("memory"))
    return OutOfMemory;
  return std::string("the solver failed: ") + Error.what();
}

Answer Search::check(const z3::expr_vector &Assumptions, unsigned Steps) {
  if (Shared->File)
    Steps = std::min<std::uint64_t>(Steps, Shared->File->left());
  if (Kind == Simplex::Older)
    return ask(Assumptions, Steps);
  const std::uint64_t End =
      Shared->Spent + std::uint64_t{Steps} * (1 + MaxSurcharge);
  for (std::uint64_t Spell =
           std::max(FirstSpell, StepsToPropagate * Z3.assertions().size());
       ; Spell *= Growth) {
    Spell = std::min<std::uint64_t>(Spell, Steps);
    const unsigned Before = Shared->Counted;
    const Answer Result = ask(Assumptions, Spell);
    Steps -= Spell;
    const bool GaveUp = Shared->Counted - Before < Spell || !Trouble.empty();
    if (Result != Answer::Unknown || GaveUp || Steps == 0 ||
        Shared->Spent > End || Shared->fileExhausted())
      return Result;
  }
}

unsigned Search::clauses() const { return Counts.lookup(Clauses); }

void Search::limit(unsigned Steps) {
  Steps = std::max(1u, Steps);
  if (std::exchange(Limit, Steps) == Steps)
    return;
  z3::params Settings(Shared->Z3);
  Settings.set("rlimit", Steps);
  // The host program's own handler must stay in place.
  Settings.set("ctrl_c", false);
  if (Kind == Simplex::Older)
    Settings.set("arith.solver", 2u);
  else // One of these cuts can take a good part of a second.
    Settings.set("arith.enable_hnf", false);
  Z3.set(Settings);
}

Answer Search::ask(const z3::expr_vector &Assumptions, unsigned Steps) {
  limit(Steps);
  ++Shared->Queries;
  z3::check_result Result = z3::unknown;
  const bool InTime = Shared->Backstop.supervise(
      [&] { Result = Z3.check(Assumptions); },
      [Owner = Z3_context(Shared->Z3), Running = Z3_solver(Z3)] {
        Z3_solver_interrupt(Owner, Running);
      });
  chargeWork(/*Stuck=*/Result == z3::unknown);
  Trouble.clear();
  if (Result != z3::unknown)
    return Result == z3::sat ? Answer::Sat : Answer::Unsat;
  if (!InTime)
    Trouble = "the solver was stopped after " +
              std::to_string(Shared->TimeoutSeconds) +
              " s; --solver-timeout raises the limit";
  else if (llvm::StringRef(Z3.reason_unknown()).contains("mem"))
    Trouble = OutOfMemory;
  Shared->Interrupted |= !Trouble.empty();
  return Answer::Unknown;
}

/// Z3 counts steps for the whole context and the rest for one solver, modulo
/// 2^32.
void Search::chargeWork(bool Stuck) {
  const z3::stats Now = Z3.statistics();
  for (unsigned I = 0; I < Now.size(); ++I) {
    if (!Now.is_uint(I))
      continue;
    const std::string Key = Now.key(I);
    const unsigned Count = Now.uint_value(I);
    if (Key == "rlimit count")
      Shared->charge(Count - std::exchange(Shared->Counted, Count));
    for (const Price &Each : Surcharges) {
      if (Key != Each.Statistic)
        continue;
      const unsigned Before = std::exchange(Counts[Each.Statistic], Count);
      if (Stuck && Count > Before)
        Shared->charge(Each.Steps * (Count - Before));
    }
  }
}

} // namespace invar::solver
