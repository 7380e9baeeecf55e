// A quantifier-free decision procedure for terms. This is all that the rest of
// the stage knows of Z3.

#ifndef INVAR_SOLVER_ENCODE_ENGINE_H
#define INVAR_SOLVER_ENCODE_ENGINE_H

#include "invar/IR/TermPool.h"
#include "invar/Solver/Solver.h"

#include <memory>
#include <vector>

namespace invar::solver {

/// Values that satisfy what an engine made of some terms. Only an exact
/// Evaluator can tell whether they satisfy the terms themselves.
class Model {
public:
  virtual ~Model() = default;

  /// The engine's value for a closed term; null if it has not seen the term.
  virtual Term guess(Term Node) = 0;
  /// A symbol at concrete arguments; null where nothing constrains it.
  virtual Term lookup(const Symbol *Sym, llvm::ArrayRef<Term> Arguments) = 0;
};

/// Each takes a binder for a constant. Unsat is right in all of them.
enum class Encoding : std::uint8_t {
  /// Linear integers; other operators are functions with a few lemmas.
  Linear,
  /// Also exact products and quotients.
  NonLinear,
  /// Exact for all operators, where intervals are finite.
  BitVectors,
};

enum class Answer : std::uint8_t { Sat, Unsat, Unknown };

/// Whether a model or a core will be asked for after a check.
enum class Evidence : std::uint8_t { Needed, Unneeded };

class Engine {
public:
  virtual ~Engine() = default;

  virtual void assume(Term Fact) = 0;
  /// The assumptions hold for this check alone.
  virtual Answer check(llvm::ArrayRef<Term> Assumptions, Evidence Wanted) = 0;

  /// After Sat. It may outlive the engine, but not its factory.
  virtual std::unique_ptr<Model> model() = 0;
  /// After Unsat: assumptions that suffice for it, in the order given.
  virtual std::vector<Term> core() = 0;
  /// After Unknown: what went wrong, if it was not the resource limit.
  virtual std::string trouble() const = 0;
  /// The last check as SMT-LIB.
  virtual std::string script() = 0;
};

struct Context;
class Watchdog;

/// Holds Z3's context, from the first engine on. Engines report their own
/// failures as Unknown.
class EngineFactory {
public:
  explicit EngineFactory(const SolverOptions &Options = {});
  ~EngineFactory();

  std::unique_ptr<Engine> create(TermPool &Terms, Encoding Kind,
                                 unsigned ResourceLimit);
  /// Counts work on the answers of engines as theirs.
  void charge(std::uint64_t Steps);
  /// Resource units used so far by all engines.
  std::uint64_t spent() const;
  /// How many checks Z3 has made.
  std::uint64_t queries() const;
  /// Whether work has failed or run out of time or memory, so that another run
  /// might get further.
  bool interrupted() const;
  void noteInterruption() { Interrupted = true; }
  /// Forgets all so far, counts included. No engine or model may be left.
  void restart();

private:
  SolverOptions Options;
  std::unique_ptr<Watchdog> Backstop;
  std::unique_ptr<Context> Shared;
  bool Interrupted = false;
};

/// Completes "cannot decide, because ...".
std::string describeFailure(const std::exception &Error);

} // namespace invar::solver

#endif
