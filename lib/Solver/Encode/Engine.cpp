// Runs Z3 on encoded terms.

#include "Search.h"
#include "Z3Model.h"

#include "llvm/ADT/DenseSet.h"

namespace invar::solver {

namespace {

/// What Z3 does not count, in its steps: setting up a solver, encoding a term,
/// and looking at each term again for a check and its model.
constexpr std::uint64_t StepsToStart = 1000, StepsToEncode = 40,
                        StepsToRevisit = 4;
/// Setting up a context.
constexpr std::uint64_t StepsForContext = 4000;

/// Before the other simplex is tried. A large formula needs more to be read.
constexpr unsigned StepsForOneSimplex = 200000, StepsForOneTerm = 300;
/// The least that it takes to build a clause of a circuit anew.
constexpr unsigned StepsToBlastClause = 10;

class Z3Engine : public Engine {
public:
  Z3Engine(TermPool &Terms, Context &Shared, Encoding Kind,
           unsigned ResourceLimit)
      : Terms(Terms), Shared(Shared),
        Code(std::make_shared<Encoder>(Shared, Kind)),
        Prover(Shared,
               Kind == Encoding::NonLinear ? Simplex::Newer : Simplex::Older),
        Kind(Kind), ResourceLimit(ResourceLimit) {
    Shared.charge(StepsToStart);
  }

  void assume(Term Fact) override { Unasserted.push_back(Fact); }

  Answer check(llvm::ArrayRef<Term> Assumptions, Evidence Wanted) override {
    if (Broken)
      return Answer::Unknown;
    WantsEvidence = Wanted == Evidence::Needed;
    try {
      return run(Assumptions);
    } catch (const z3::exception &Error) {
      Broken = Shared.Interrupted = true;
      Trouble = describeFailure(Error);
      return Answer::Unknown;
    }
  }

  std::unique_ptr<Model> model() override {
    return readModel(Terms, Shared, Code, *Found);
  }
  std::vector<Term> core() override { return Core; }
  std::string trouble() const override { return Trouble; }

  std::string script() override {
    z3::solver Copy(Shared.Z3, z3::solver::simple());
    copyInto(Copy);
    return Copy.to_smt2();
  }

private:
  /// What a check may use before another way is tried.
  unsigned firstLimit() const {
    if (Kind == Encoding::Linear)
      return std::min<std::size_t>(
          ResourceLimit, std::max<std::size_t>(StepsForOneSimplex,
                                               StepsForOneTerm * Code->size()));
    return Kind == Encoding::BitVectors ? ResourceLimit / 2 : ResourceLimit;
  }

  void copyInto(z3::solver &Copy) {
    for (const z3::expr &Formula : Asserted)
      Copy.add(Formula);
    for (Term Assumption : Assumed)
      Copy.add(Code->encode(Assumption));
  }

  void add(const z3::expr &Formula) {
    Asserted.push_back(Formula);
    Prover.Z3.add(Formula);
  }

  Answer run(llvm::ArrayRef<Term> Assumptions) {
    for (Term Fact : std::exchange(Unasserted, {}))
      add(Code->encode(Fact));
    z3::expr_vector Active(Shared.Z3);
    for (Term Assumption : Assumptions)
      Active.push_back(switchFor(Assumption));
    for (const z3::expr &Lemma : Code->takeLemmas())
      add(Lemma);
    Assumed = Core = Assumptions.vec();
    Shared.charge(StepsToEncode * (Code->size() - Charged) +
                  StepsToRevisit * Code->size());
    Charged = Code->size();

    Answer Result = ask(Prover, Active, firstLimit());
    if (Result == Answer::Unknown && Kind == Encoding::Linear &&
        Trouble.empty() && firstLimit() < ResourceLimit &&
        !Shared.fileExhausted())
      Result = tryBothSimplexes(Active);
    if (Result == Answer::Unsat && WantsEvidence)
      narrowCore();
    if (Result != Answer::Unknown || Kind != Encoding::BitVectors ||
        Shared.fileExhausted())
      return Result;
    // Z3 would run out of steps on such a circuit, but only after many seconds.
    if (Prover.clauses() > ResourceLimit / StepsToBlastClause)
      return Result;
    // Far better at bits, but it starts afresh each time and gives no core.
    Search Blaster(Shared, Simplex::Older,
                   (z3::tactic(Shared.Z3, "simplify") &
                    z3::tactic(Shared.Z3, "bit-blast") &
                    z3::tactic(Shared.Z3, "smt"))
                       .mk_solver());
    copyInto(Blaster.Z3);
    return ask(Blaster, z3::expr_vector(Shared.Z3), ResourceLimit);
  }

  /// Each loses its way among wrapped integers where the other does not. The
  /// one that answers stays for the checks that follow.
  Answer tryBothSimplexes(const z3::expr_vector &Active) {
    Search Rival(Shared, Prover.Kind == Simplex::Older ? Simplex::Newer
                                                       : Simplex::Older);
    for (const z3::expr &Formula :
         llvm::concat<const z3::expr>(Asserted, Switched))
      Rival.Z3.add(Formula);
    Shared.charge(StepsToStart + StepsToEncode * Code->size());
    const Answer Result = ask(Rival, Active, firstLimit());
    if (Result == Answer::Unknown)
      return ask(Prover, Active, ResourceLimit);
    Prover = Rival;
    return Result;
  }

  Answer ask(Search &Subject, const z3::expr_vector &Active, unsigned Steps) {
    const Answer Result = Subject.check(Active, Steps);
    Trouble = Subject.Trouble;
    if (Result == Answer::Sat && WantsEvidence)
      Found.emplace(Subject.Z3.get_model());
    return Result;
  }

  /// A constant that turns an assumption on.
  z3::expr switchFor(Term Assumption) {
    if (auto Entry = Switches.find(Assumption); Entry != Switches.end())
      return Entry->second;
    z3::expr Switch = Shared.Z3.bool_const(
        ("assume!" + std::to_string(Switches.size())).c_str());
    Prover.Z3.add(
        Switched.emplace_back(z3::implies(Switch, Code->encode(Assumption))));
    Switches.try_emplace(Assumption, Switch);
    return Switch;
  }

  void narrowCore() {
    llvm::DenseSet<unsigned> Used;
    for (const z3::expr &Switch : Prover.Z3.unsat_core())
      Used.insert(Switch.id());
    Core.clear();
    for (Term Assumption : Assumed)
      if (Used.erase(Switches.at(Assumption).id()))
        Core.push_back(Assumption);
  }

  TermPool &Terms;
  Context &Shared;
  std::shared_ptr<Encoder> Code;
  Search Prover;
  Encoding Kind;
  unsigned ResourceLimit;
  /// The facts and lemmas, and what each switch turns on.
  std::vector<z3::expr> Asserted, Switched;
  std::vector<Term> Unasserted, Assumed, Core;
  llvm::DenseMap<Term, z3::expr> Switches;
  std::optional<z3::model> Found;
  std::string Trouble;
  std::size_t Charged = 0;
  bool Broken = false, WantsEvidence = true;
};

} // namespace

EngineFactory::EngineFactory(const SolverOptions &Options) : Options(Options) {}
EngineFactory::~EngineFactory() = default;

std::unique_ptr<Engine> EngineFactory::create(TermPool &Terms, Encoding Kind,
                                              unsigned ResourceLimit) {
  if (!Backstop) {
    configureZ3(Options);
    Backstop = std::make_unique<Watchdog>(
        std::chrono::seconds(Options.TimeoutSeconds));
  }
  if (!Shared) {
    Shared = std::make_unique<Context>(Options, *Backstop);
    Shared->charge(StepsForContext);
  }
  return std::make_unique<Z3Engine>(Terms, *Shared, Kind, ResourceLimit);
}

void EngineFactory::charge(std::uint64_t Steps) {
  if (Shared)
    Shared->charge(Steps);
}

std::uint64_t EngineFactory::spent() const {
  return Shared ? Shared->Spent : 0;
}

std::uint64_t EngineFactory::queries() const {
  return Shared ? Shared->Queries : 0;
}

bool EngineFactory::interrupted() const {
  return Interrupted || (Shared && Shared->Interrupted);
}

void EngineFactory::restart() {
  Shared.reset();
  Interrupted = false;
}

} // namespace invar::solver
