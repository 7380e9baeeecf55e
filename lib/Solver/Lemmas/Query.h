// Decides formulas with binders and hard operations, by asking an engine again
// and again with more lemmas or a more exact encoding.

#ifndef INVAR_SOLVER_LEMMAS_QUERY_H
#define INVAR_SOLVER_LEMMAS_QUERY_H

#include "Lemmas.h"
#include "Witness/Preferences.h"

#include "invar/Solver/Solver.h"
#include "invar/Support/Budget.h"

namespace invar::solver {

/// What all queries about one problem share.
struct Workspace {
  Workspace(Problem &Task, const SolverOptions &Options, EngineFactory &Engines)
      : Task(Task), Terms(Task.Terms), Options(Options), Engines(Engines),
        Bodies(Terms), Standing(Task.Candidates.size(), false) {}

  /// Whether a fact may be used, given the candidates that stand.
  bool grants(const Fact &Given) const {
    return !Given.Candidate || Standing[*Given.Candidate];
  }
  Term failureOf(const Claim &Wanted) {
    return Terms.both(Wanted.Path, Terms.negation(Wanted.Holds));
  }

  /// Lets all queries from now on together use so many times the limit of one.
  void allow(unsigned Limits) {
    Deadline = Engines.spent() + std::uint64_t{Options.ResourceLimit} * Limits;
  }
  bool fileExhausted() const {
    return Options.File && Options.File->exhausted();
  }
  bool exhausted() const {
    return Engines.spent() > Deadline || fileExhausted();
  }

  /// Pays for the terms made since the last call, as for lemmas and values.
  void chargeTerms() {
    const std::size_t Paid = std::exchange(TermsPaid, Terms.size());
    Engines.charge(Budget::Term * (TermsPaid - Paid));
  }

  Problem &Task;
  TermPool &Terms;
  const SolverOptions &Options;
  EngineFactory &Engines;
  Patterns Bodies;
  std::vector<bool> Standing;
  std::uint64_t Deadline = ~std::uint64_t{0};
  std::size_t TermsPaid = Terms.size();
};

/// A shallow search uses few lemmas, short ranges and no costly encoding.
enum class Depth : std::uint8_t { Shallow, Full };

class Query {
public:
  /// Effort is the share of the resource limit for this query, in percent.
  explicit Query(Workspace &Space, unsigned Effort = 100);

  void assume(Term Fact);
  /// Assumes those of the problem's first facts that it has not seen yet.
  void assumeFacts(std::size_t Count);

  /// Tries the instances that the first assumption suggests before those that
  /// only the facts do.
  void favourAssumption() { Favours = true; }

  /// One check, with no new lemmas. It leaves no model and no core.
  Answer checkOnce(llvm::ArrayRef<Term> Assumptions);
  /// Sat only means that no lemma refutes the model. Those of Watched that are
  /// true in it get the same scrutiny as the assumptions.
  Answer refute(llvm::ArrayRef<Term> Assumptions,
                llvm::ArrayRef<Term> Watched = {}, Depth How = Depth::Full);
  /// Sat means that the facts and assumptions are true in the model, exactly.
  /// It weakens the wishes as far as it must.
  Answer satisfy(llvm::ArrayRef<Term> Assumptions, Preferences &Wishes,
                 Depth How = Depth::Full);

  /// The last model that the engine gave; null if there was none.
  std::shared_ptr<Model> model() const { return Last; }

  std::vector<Term> core() { return Prover->core(); }
  /// After Sat from refute: it ran out of lemmas, and not of patience.
  bool saturated() const { return Saturated; }
  /// After Unknown; completes "cannot decide, because ...".
  const std::string &reason() const { return Reason; }

private:
  void start(Encoding Kind);
  void begin(Depth How);
  bool exhausted() const;
  Answer check(llvm::ArrayRef<Term> Assumptions,
               Evidence Wanted = Evidence::Needed);
  Answer finish(Answer Result);
  Answer giveUp(std::string Why);
  std::string limitReached() const;
  std::vector<Term> rootsWith(llvm::ArrayRef<Term> Assumptions) const;
  void study(llvm::ArrayRef<Term> Roots, Evaluator &Values);
  std::vector<Term> wrongOperations(Evaluator &Values);
  bool correctOperations(Evaluator &Values, unsigned MaxCorrections, Depth How);
  bool wishForSmallOperands(Evaluator &Values, Preferences &Wishes);
  bool escalate(llvm::ArrayRef<Term> Suspects);
  bool wishForShortRanges(Evaluator &Values, Preferences &Wishes);
  bool expandBinders(Evaluator &Believed, Evaluator &Exact, unsigned &Longest,
                     int &Growths);

  Workspace &Space;
  TermPool &Terms;
  unsigned Limit;
  std::vector<Term> Facts;
  std::size_t ProblemFacts = 0;
  Lemmas Known;

  std::unique_ptr<Engine> Prover;
  std::size_t FactsTold = 0, LemmasTold = 0;
  llvm::SmallVector<Encoding, 3> Tried;
  unsigned Corrections = 0;
  std::uint64_t SpentBefore = 0, Allowance = 0;
  Answer LastAnswer = Answer::Sat;
  bool Saturated = false, Favours = false;

  std::shared_ptr<Model> Last;
  /// What matters in that model.
  Relevant Part;
  std::string Reason;
};

} // namespace invar::solver

#endif
