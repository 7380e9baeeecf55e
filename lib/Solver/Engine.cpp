// Runs Z3 on encoded terms, and reads its models back as terms.

#include "Encoder.h"
#include "Values.h"

#include "invar/Rules/Budget.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/ADT/StringRef.h"

#include <cmath>

namespace invar::solver {

namespace {

/// What Z3 does not count, in its steps: setting up a solver, encoding a term,
/// and looking at each term again for a check and its model.
constexpr std::uint64_t StepsToStart = 1000, StepsToEncode = 20,
                        StepsToRevisit = 2;

constexpr unsigned StepsForOneSimplex = 200000;

const char *const OutOfMemory =
    "the solver ran out of memory; --memory-limit sets how much it may use";

/// Past the first mark a search stops in good order. The second is for the
/// parts of Z3 that do not look at the first.
void limitMemory(unsigned Megabytes) {
  constexpr std::uint64_t Most = std::numeric_limits<unsigned>::max();
  constexpr std::uint64_t Slack = 256;
  std::uint64_t Bytes = std::uint64_t{Megabytes} << 20;
  z3::set_param("memory_high_watermark",
                std::to_string(Bytes <= Most ? Bytes : 0).c_str());
  z3::set_param("memory_max_size",
                std::to_string(std::min(Megabytes + Slack, Most)).c_str());
}

Integer parseInteger(llvm::StringRef Digits) {
  std::int64_t Small = 0;
  if (!Digits.getAsInteger(10, Small))
    return Integer(Small);
  return Integer(llvm::APInt(4 * Digits.size() + 1, Digits, 10));
}

class Z3Model : public Model {
public:
  Z3Model(TermPool &Terms, EngineFactory::Context &Shared,
          std::shared_ptr<Encoder> Code, z3::model Values)
      : Terms(Terms), Shared(Shared), Code(std::move(Code)), Values(Values),
        Count(this->Code->size()) {}

  Term guess(Term Node) override {
    auto Number = Code->numberOf(Node);
    if (!Number || *Number >= Count)
      return nullptr;
    auto [Entry, New] = Guesses.try_emplace(Node);
    if (New)
      Entry->second = evaluate(Code->expression(*Number), Node->Result);
    return Entry->second;
  }

  Term lookup(const Symbol *Sym, llvm::ArrayRef<Term> Arguments) override {
    if (Tabulated.insert(Sym).second)
      for (Term Application : Code->applicationsOf(Sym))
        tabulate(Application);
    return Table.lookup(Terms.apply(Sym, Arguments));
  }

private:
  void tabulate(Term Application) {
    Term Value = guess(Application);
    llvm::SmallVector<Term, 3> Arguments;
    for (Term Operand : Application->Operands)
      Arguments.push_back(guess(Operand));
    if (Value && !llvm::is_contained(Arguments, nullptr))
      Table.try_emplace(Terms.apply(Application->Sym, Arguments), Value);
  }

  Term evaluate(const z3::expr &Expression, Sort Kind) {
    try {
      // Completing the model empties Z3's cache, so it is the last resort.
      Term Value = decode(Values.eval(Expression, false), Kind);
      return Value ? Value : decode(Values.eval(Expression, true), Kind);
    } catch (const z3::exception &) {
      return nullptr;
    }
  }

  Term decode(const z3::expr &Value, Sort Kind) {
    if (Kind == Sort::Bool)
      return Value.is_true() || Value.is_false()
                 ? Terms.boolean(Value.is_true())
                 : nullptr;
    if (Kind == Sort::Address)
      return decodeAddress(Value);
    if (!Z3_is_numeral_ast(Shared.Z3, Value))
      return nullptr;
    if (isFloat(Kind))
      return decodeFloat(Value, Kind);
    Integer Number = parseInteger(Z3_get_numeral_string(Shared.Z3, Value));
    if (Value.is_bv() && Number >= powerOfTwo(widthOf(Value) - 1))
      Number -= powerOfTwo(widthOf(Value));
    return Terms.integer(Number);
  }

  Term decodeAddress(const z3::expr &Value) {
    if (Value.is_app() && z3::eq(Value.decl(), Shared.Top))
      return Terms.top();
    if (!Value.is_app() || !z3::eq(Value.decl(), Shared.At))
      return nullptr;
    Term Parent = decodeAddress(Value.arg(0));
    Term Tag = decode(Value.arg(1), Sort::Int);
    Term Index = decode(Value.arg(2), Sort::Int);
    return Parent && Tag && Index ? Terms.at(Parent, Tag, Index) : nullptr;
  }

  Term decodeFloat(const z3::expr &Value, Sort Kind) {
    if (Z3_fpa_is_numeral_nan(Shared.Z3, Value))
      return floatValue(Terms, std::nan(""), Kind);
    std::uint64_t Bits =
        z3::to_expr(Shared.Z3, Z3_mk_fpa_to_ieee_bv(Shared.Z3, Value))
            .simplify()
            .get_numeral_uint64();
    return floatValue(Terms,
                      Kind == Sort::Float32
                          ? llvm::bit_cast<float>(std::uint32_t(Bits))
                          : llvm::bit_cast<double>(Bits),
                      Kind);
  }

  TermPool &Terms;
  EngineFactory::Context &Shared;
  std::shared_ptr<Encoder> Code;
  z3::model Values;
  /// Terms encoded later are not constrained by this model.
  std::size_t Count;
  llvm::DenseMap<Term, Term> Guesses, Table;
  llvm::SmallPtrSet<const Symbol *, 16> Tabulated;
};

class Z3Engine : public Engine {
public:
  Z3Engine(TermPool &Terms, EngineFactory::Context &Shared, Encoding Kind,
           unsigned ResourceLimit)
      : Terms(Terms), Shared(Shared),
        Code(std::make_shared<Encoder>(Shared, Kind)),
        Prover(Shared.Z3, z3::solver::simple()), Kind(Kind),
        ResourceLimit(ResourceLimit) {
    limit(Prover, firstLimit());
    charge(StepsToStart);
  }

  void assume(Term Fact) override { Unasserted.push_back(Fact); }

  Answer check(llvm::ArrayRef<Term> Assumptions, Evidence Wanted) override {
    if (Broken)
      return Answer::Unknown;
    WantsEvidence = Wanted == Evidence::Needed;
    try {
      return run(Assumptions);
    } catch (const z3::exception &Error) {
      Broken = true;
      Trouble = describeFailure(Error);
      return Answer::Unknown;
    }
  }

  std::unique_ptr<Model> model() override {
    return std::make_unique<Z3Model>(Terms, Shared, Code, *Found);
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
      return std::min(ResourceLimit, StepsForOneSimplex);
    return Kind == Encoding::BitVectors ? ResourceLimit / 2 : ResourceLimit;
  }

  void limit(z3::solver &Subject, unsigned Resources) {
    z3::params Settings(Shared.Z3);
    Settings.set("rlimit", std::max(1u, Resources));
    // The host program's own handler must stay in place.
    Settings.set("ctrl_c", false);
    // Z3's older simplex is the faster one, and the newer one knows products.
    if (Kind != Encoding::NonLinear && !NewerSimplex)
      Settings.set("arith.solver", 2u);
    Subject.set(Settings);
  }

  void copyInto(z3::solver &Copy) {
    for (const z3::expr &Formula : Asserted)
      Copy.add(Formula);
    for (Term Assumption : Assumed)
      Copy.add(Code->encode(Assumption));
  }

  void add(const z3::expr &Formula) {
    Asserted.push_back(Formula);
    Prover.add(Formula);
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
    charge(StepsToEncode * (Code->size() - Charged) +
           StepsToRevisit * Code->size());
    Charged = Code->size();

    Answer Result = ask(Prover, Active);
    if (Result == Answer::Unknown && Kind == Encoding::Linear &&
        Trouble.empty() && firstLimit() < ResourceLimit)
      Result = tryBothSimplexes(Active);
    if (Result == Answer::Unsat && WantsEvidence)
      narrowCore();
    if (Result != Answer::Unknown || Kind != Encoding::BitVectors)
      return Result;
    // Far better at bits, but it starts afresh each time and gives no core.
    z3::solver Blaster =
        (z3::tactic(Shared.Z3, "simplify") &
         z3::tactic(Shared.Z3, "bit-blast") & z3::tactic(Shared.Z3, "smt"))
            .mk_solver();
    limit(Blaster, ResourceLimit);
    copyInto(Blaster);
    return ask(Blaster, z3::expr_vector(Shared.Z3));
  }

  /// Each loses its way among wrapped integers where the other does not. The
  /// one that answers stays for the checks that follow.
  Answer tryBothSimplexes(const z3::expr_vector &Active) {
    z3::solver Rival(Shared.Z3, z3::solver::simple());
    NewerSimplex = !NewerSimplex;
    limit(Rival, firstLimit());
    for (const z3::expr &Formula :
         llvm::concat<const z3::expr>(Asserted, Switched))
      Rival.add(Formula);
    charge(StepsToStart + StepsToEncode * Code->size());
    if (Answer Result = ask(Rival, Active); Result != Answer::Unknown) {
      Prover = Rival;
      return Result;
    }
    NewerSimplex = !NewerSimplex;
    limit(Prover, ResourceLimit);
    Answer Result = ask(Prover, Active);
    limit(Prover, firstLimit());
    return Result;
  }

  Answer ask(z3::solver &Subject, const z3::expr_vector &Active) {
    z3::check_result Result = z3::unknown;
    bool InTime = Shared.Backstop.supervise(
        [&] { Result = Subject.check(Active); },
        [Z3 = Z3_context(Shared.Z3), Search = Z3_solver(Subject)] {
          Z3_solver_interrupt(Z3, Search);
        });
    countResources();
    if (Result == z3::unsat)
      return Answer::Unsat;
    if (Result == z3::sat) {
      if (WantsEvidence)
        Found.emplace(Subject.get_model());
      return Answer::Sat;
    }
    std::string Why = Subject.reason_unknown();
    Trouble = llvm::StringRef(Why).contains("mem") ? OutOfMemory : "";
    if (!InTime)
      Trouble = "the solver was stopped after " +
                std::to_string(Shared.TimeoutSeconds) +
                " s; --solver-timeout raises the limit";
    return Answer::Unknown;
  }

  /// A constant that turns an assumption on.
  z3::expr switchFor(Term Assumption) {
    if (auto Entry = Switches.find(Assumption); Entry != Switches.end())
      return Entry->second;
    z3::expr Switch = Shared.Z3.bool_const(
        ("assume!" + std::to_string(Switches.size())).c_str());
    Prover.add(
        Switched.emplace_back(z3::implies(Switch, Code->encode(Assumption))));
    Switches.try_emplace(Assumption, Switch);
    return Switch;
  }

  void narrowCore() {
    llvm::DenseSet<unsigned> Used;
    for (const z3::expr &Switch : Prover.unsat_core())
      Used.insert(Switch.id());
    Core.clear();
    for (Term Assumption : Assumed)
      if (Used.erase(Switches.at(Assumption).id()))
        Core.push_back(Assumption);
  }

  void charge(std::uint64_t Steps) {
    Shared.Spent += Steps;
    if (Shared.File)
      Shared.File->charge(Steps);
  }

  /// Z3 counts for the whole context, modulo 2^32.
  void countResources() {
    z3::stats Counts = Prover.statistics();
    for (unsigned I = Counts.size(); I-- > 0;)
      if (Counts.is_uint(I) && Counts.key(I) == "rlimit count") {
        charge(Counts.uint_value(I) - Shared.Counted);
        Shared.Counted = Counts.uint_value(I);
        return;
      }
  }

  TermPool &Terms;
  EngineFactory::Context &Shared;
  std::shared_ptr<Encoder> Code;
  z3::solver Prover;
  Encoding Kind;
  unsigned ResourceLimit;
  /// The facts and lemmas, and what each switch turns on.
  std::vector<z3::expr> Asserted, Switched;
  std::vector<Term> Unasserted, Assumed, Core;
  llvm::DenseMap<Term, z3::expr> Switches;
  std::optional<z3::model> Found;
  std::string Trouble;
  std::size_t Charged = 0;
  bool Broken = false, WantsEvidence = true, NewerSimplex = false;
};

} // namespace

std::string describeFailure(const std::exception &Error) {
  if (dynamic_cast<const std::bad_alloc *>(&Error) ||
      llvm::StringRef(Error.what()).contains("memory"))
    return OutOfMemory;
  return std::string("the solver failed: ") + Error.what();
}

EngineFactory::EngineFactory(const SolverOptions &Options)
    : TimeoutSeconds(Options.TimeoutSeconds), Megabytes(Options.Megabytes),
      File(Options.File) {}
EngineFactory::~EngineFactory() = default;

std::unique_ptr<Engine> EngineFactory::create(TermPool &Terms, Encoding Kind,
                                              unsigned ResourceLimit) {
  if (!Shared) {
    limitMemory(Megabytes);
    Shared = std::make_unique<Context>(TimeoutSeconds);
    Shared->File = File;
  }
  return std::make_unique<Z3Engine>(Terms, *Shared, Kind, ResourceLimit);
}

std::uint64_t EngineFactory::spent() const {
  return Shared ? Shared->Spent : 0;
}

} // namespace invar::solver
