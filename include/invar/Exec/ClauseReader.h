// Evaluates clauses, contracts and asserts, each in a trial where nothing may
// have an effect.

#ifndef INVAR_EXEC_CLAUSEREADER_H
#define INVAR_EXEC_CLAUSEREADER_H

#include "invar/Exec/Machine.h"

namespace invar {

/// What a condition is read for.
struct Reading {
  enum class Asserts : std::uint8_t { Ignored, One, All, Leading };

  Asserts Collects = Asserts::Ignored;
  std::uint64_t OnlyCaret = 0;
  /// The memory that 'old' means.
  Heap Old = nullptr;
  /// Roots from here on are the condition's own temporaries.
  unsigned FirstRoot = 0;
  /// Older objects that a function may write before its first assert.
  std::vector<Term> Scratch;
  std::size_t FirstActivation = 0;
  /// Leading asserts are taken from the functions that it calls too.
  bool Inherits = true;
  /// But not one that a value of the routine's own choosing makes fail.
  bool Choosy = false;
  /// Why the condition has no model.
  std::optional<Note> Failure;
  /// The paths of Reader on which it has none.
  Term FailsWhen = nullptr;
  const Machine *Reader = nullptr;
  /// If set, the iterators that this object keeps must lead into itself.
  struct {
    Term Object = nullptr;
    const Class *Of = nullptr;
  } Keeper;

  bool seeksLeadingAsserts() const { return Collects == Asserts::Leading; }
};

struct Evaluation {
  Term Value = nullptr, Defined = nullptr;
  /// Both together.
  Term Holds = nullptr;
  std::vector<Granted> Facts;
  std::vector<Guard> Guards;
  std::vector<Touch> Reads;
  std::optional<Note> Failure;
};

/// Leaves its machine's state as it is. A condition with no model is an
/// approximate unknown, so it can be neither proved nor violated.
class ClauseReader : MachineView {
public:
  explicit ClauseReader(Machine &M) : MachineView(M) {}

  Evaluation read(const Predicate &Condition, Heap In,
                  const Bindings &Variables, Heap Old = nullptr);
  /// The facts that come with the result are still to be adopted. Anchored is
  /// that of the clause's footprint.
  Evaluation read(const Clause &Conjunct, Term Object, Heap In, bool Anchored);
  void adopt(const Evaluation &Result);
  /// The asserts that a routine reaches before its first write or call out.
  /// Those ToAssume are among those that each caller gets, whatever its
  /// arguments.
  std::vector<Guard> leadingAsserts(const Function &Routine,
                                    const Bindings &Inputs, bool ToAssume);

private:
  Evaluation evaluate(Reading Mode, Heap In, Bindings Variables,
                      llvm::function_ref<Term(Machine &)> Compute);
};

/// For a machine that only reads conditions, which make their own choices.
struct NoChoices final : Strategy {
  std::optional<Summary> summarise(Machine &, CallSite &) override {
    return Summary{};
  }
};

/// Gives up on the condition that a machine is evaluating.
void failCondition(Machine &M, std::string Reason);

} // namespace invar

#endif
