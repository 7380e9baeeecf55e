// Finds a model of a failure, and turns it into a Witness.

#include "invar/Solver/Witness.h"

#include "Exactness.h"
#include "Houdini.h"
#include "Lemmas/Values.h"

namespace invar::solver {
namespace {

constexpr unsigned Passes = 4, Limits = 24;
constexpr std::size_t ValuesAtOnce = 40, MostValues = 200, LaterFacts = 24;

/// Notes each value that an evaluation takes from a model.
class Recorder : public Model {
public:
  Recorder(TermPool &Terms, Model &Source) : Terms(Terms), Source(Source) {}

  Term guess(Term Node) override { return Source.guess(Node); }
  Term lookup(const Symbol *Sym, llvm::ArrayRef<Term> Arguments) override {
    Term Value = Source.lookup(Sym, Arguments);
    if (!Value)
      Value = plainValue(Terms, Sym->Result, Sym->Values);
    Taken.insert({Terms.apply(Sym, Arguments), Value});
    return Value;
  }

  llvm::MapVector<Term, Term> Taken;

private:
  TermPool &Terms;
  Model &Source;
};

class WitnessFinder {
public:
  WitnessFinder(Workspace &Space, const Goal &Failed)
      : Space(Space), Task(Space.Task), Terms(Space.Terms), Failed(Failed),
        Required{failsExactly(Space, Failed.Wanted)}, Asker(Space) {
    Asker.assumeFacts(Failed.Wanted.FactCount);
  }

  std::optional<Witness> find();

private:
  bool satisfy();
  bool require(Term Condition);
  void wishForLaterFacts();
  void shrink();
  std::vector<Term> roots() const;
  void describe(Witness &Result);

  Workspace &Space;
  Problem &Task;
  TermPool &Terms;
  const Goal &Failed;
  std::vector<Term> Required, Welcome;
  std::shared_ptr<Model> Best;
  Query Asker;
  Preferences Wishes;
};

bool WitnessFinder::satisfy() {
  Preferences Brief, Thorough;
  Answer Found = Asker.satisfy(Required, Brief, Depth::Shallow);
  // An attempt at a proof rules out the ranges that are too short.
  if (Found == Answer::Unknown && Asker.refute(Required) != Answer::Unsat)
    Found = Asker.satisfy(Required, Thorough);
  if (Found == Answer::Sat)
    Best = Asker.model();
  return Found == Answer::Sat;
}

/// Adds a condition for good, if there is a model with it.
bool WitnessFinder::require(Term Condition) {
  if (llvm::is_contained(Required, Condition))
    return true;
  Required.push_back(Condition);
  if (Evaluator(Terms, *Best, Evaluator::Mode::Exact).isTrue(Condition))
    return true;
  if (satisfy())
    return true;
  Required.pop_back();
  return false;
}

/// The check before a visible call fails only once the callee has run up to the
/// object, so its first steps should be defined too.
void WitnessFinder::wishForLaterFacts() {
  if (Failed.Kind != Check::Callback || Failed.Consequences)
    return;
  for (const Fact &Later : llvm::ArrayRef(Task.Facts)
                               .drop_front(Failed.Wanted.FactCount)
                               .take_front(LaterFacts))
    if (!Later.Candidate && Later.Holds->Height == 0) {
      Wishes.add({Later.Holds});
      Welcome.push_back(Later.Holds);
    }
}

std::vector<Term> WitnessFinder::roots() const {
  std::vector<Term> Roots = Required;
  for (const Named &Entry : Task.Names)
    if (Entry.Input && Entry.Value.Value)
      Roots.push_back(Entry.Value.Value);
  if (Failed.Object)
    Roots.push_back(Failed.Object);
  for (const Fact &Given :
       llvm::ArrayRef(Task.Facts).take_front(Failed.Wanted.FactCount))
    if (Space.grants(Given))
      Roots.push_back(Given.Holds);
  llvm::append_range(Roots, Welcome);
  for (const Touch &Write :
       llvm::ArrayRef(Task.Writes).take_front(Failed.WriteCount))
    if (Write.Address)
      Roots.push_back(Write.Address);
  return Roots;
}

/// Unlike a diagnostic, a program has to build all that the facts mention.
void WitnessFinder::shrink() {
  for (unsigned Pass = 0; Pass < Passes; ++Pass) {
    Evaluator Values(Terms, *Best, Evaluator::Mode::Exact);
    Slice Used(Values);
    for (Term Root : roots())
      addThroughBinders(Used, Root, Values, Terms);
    std::vector<Term> Unknowns;
    for (Term Node : Used.nodes())
      if (Node->is(Op::Apply) && !Node->isBool() &&
          Unknowns.size() < MostValues)
        Unknowns.push_back(Node);
    bool New = false;
    for (std::size_t First = 0; First < Unknowns.size(); First += ValuesAtOnce)
      New |= wishForSmallValues(
          Terms,
          llvm::ArrayRef(Unknowns).drop_front(First).take_front(ValuesAtOnce),
          Wishes);
    if (!New || Asker.satisfy(Required, Wishes) != Answer::Sat)
      return;
    Best = Asker.model();
  }
}

void WitnessFinder::describe(Witness &Result) {
  Recorder Record(Terms, *Best);
  Evaluator Values(Terms, Record, Evaluator::Mode::Exact);
  for (Term Root : roots())
    Values.value(Root);
  auto Value = [&](Term Node) { return Node ? Values.value(Node) : nullptr; };
  auto Happens = [&](Term When) { return !When || Values.isTrue(When); };
  for (const Touch &Read : Failed.Reads)
    if (Happens(Read.When))
      Value(Read.Value);
  for (const Named &Entry : Task.Names)
    Result.Names.push_back(Value(Entry.Value.Value));
  Result.Object = Value(Failed.Object);
  for (const Touch &Write :
       llvm::ArrayRef(Task.Writes).take_front(Failed.WriteCount))
    if (Happens(Write.When) && Value(Write.Address))
      Result.Writes.push_back(
          {Value(Write.Address), Write.Ty, Value(Write.Value)});
  for (const Remark &Event :
       llvm::ArrayRef(Task.Events).take_front(Failed.EventCount))
    if (Happens(Event.When))
      Result.Events.push_back(Event.Says);
  for (const Remark &Entry : Failed.Remarks)
    if (Happens(Entry.When))
      Result.Remarks.push_back(Entry.Says);

  auto Taken = Record.Taken.takeVector();
  llvm::sort(Taken, [](const auto &A, const auto &B) {
    return A.first->Id < B.first->Id;
  });
  for (auto [Unknown, Content] : Taken) {
    const Symbol &Sym = *Unknown->Sym;
    if (!Sym.Ty || !Sym.Approximation.empty())
      continue;
    if (Sym.Kind != Symbol::Role::Memory) {
      if (!Sym.Initial && Unknown->Operands.empty())
        Result.Choices.emplace_back(Sym.Where, Content);
    } else if (Cell Read{Unknown->operand(0), Sym.Ty, Content}; Sym.Initial) {
      Result.Start.push_back(Read);
    } else {
      Result.Later.emplace_back(Sym.Where, Read);
    }
  }
}

std::optional<Witness> WitnessFinder::find() {
  if (Required.front()->isFalse() || !satisfy())
    return std::nullopt;
  Witness Result;
  // A remedy is to assume on entry a clause that the rule does not grant.
  for (const Remark &Remedy : Failed.Remedies)
    Result.HeldOnEntry &= require(Remedy.When);
  if (Failed.Defined)
    require(Failed.Defined);
  for (const Goal &Other : Task.Goals)
    for (const Remark &Remedy : Other.Remedies)
      if (Result.HeldOnEntry)
        require(Remedy.When);
  wishForLaterFacts();
  shrink();
  describe(Result);
  return Result;
}

} // namespace
} // namespace invar::solver

std::optional<invar::Witness> invar::findWitness(Problem &Task,
                                                 const Goal &Failed,
                                                 const SolverOptions &Options) {
  using namespace solver;
  EngineFactory Engines(Options);
  Workspace Space(Task, Options, Engines);
  Space.allow(Limits);
  inferInvariants(Space, Inference::All, Among::All);
  Space.allow(Limits);
  return WitnessFinder(Space, Failed).find();
}
