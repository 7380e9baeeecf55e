// Loops: finding what they change, then unrolling or abstracting them.

#include "Executor.h"

#include "llvm/Support/SaveAndRestore.h"

#include <stdexcept>

namespace invar {
namespace {

/// A loop with a constant count is unrolled up to these sizes.
constexpr unsigned MostRounds = 16, MostUnrolledSteps = 4000;
/// When looking for a counterexample, longer ones are followed too.
constexpr unsigned MostRoundsToRefute = 128;
constexpr unsigned MostSurveys = 24;

} // namespace

Term Executor::carriedValue(const Carried &Cell, Heap In) {
  Term Value = Cells.read(In, Cell.Ty, Cell.Address);
  return Cell.AsIndex ? Terms.index(Value) : Value;
}

/// The same area, widened until it no longer depends on the round.
std::optional<Area> Executor::generalise(const Area &Written, Moment Start) {
  Term Begin = Written.Objects.Begin;
  if (Begin && Addresses::rootOf(Begin) >= Start.Roots)
    return std::nullopt;
  auto Varies = [&](Term T) { return T && Places.newer(T, Start); };
  if (!Varies(Begin) && !Varies(Written.Objects.Count) &&
      !Varies(Written.Anchor))
    return Written;
  Area Wider{{nullptr, nullptr, Written.Objects.Ty},
             nullptr,
             Written.Tags,
             Written.Fields};
  Term At = Begin ? Begin : Written.Anchor;
  for (bool First = Begin != nullptr; First || Varies(At); First = false) {
    Term Tag = Terms.tag(At);
    if (Varies(Tag) || At->is(Op::Top))
      return Wider;
    Wider.Tags.insert(Wider.Tags.begin(), Tag);
    At = Terms.parent(At);
  }
  Wider.Anchor = At;
  return Wider;
}

void Executor::tryRound(const stmt::Loop &S, Survey &Loop) {
  llvm::SaveAndRestore KeepState(Now);
  std::string Doubt = "no invariant was found for this loop that is strong "
                      "enough; [[invariant(...)]] before it can supply one";
  Provenance Pointers = Stored;
  Pointers.Roots |= Now.Escaped;
  Loop.Contents = Cells.epoch({Doubt, Where, Pointers});
  for (const Area &From : Loop.Retargeted)
    Now.Cells = Cells.after(Now.Cells,
                            HeapNode::Retarget{From, nullptr, Loop.Contents});
  for (Carried &Cell : Loop.Cells) {
    Term Initial = Cells.read(KeepState.get().Cells, Cell.Ty, Cell.Address);
    const Type *Ty = Cell.AsIndex ? nullptr : Cell.Ty;
    Cell.Initial = Cell.AsIndex ? Terms.index(Initial) : Initial;
    Cell.Head =
        unknown({"carried", Ty ? Ty->sort() : Sort::Int, Symbol::Role::Value,
                 Cell.Narrowed.value_or(Ty ? Ty->range() : Range{}), Ty, Doubt},
                Pointers);
    Term Value = Cell.AsIndex ? Terms.at(Terms.parent(Initial),
                                         Terms.tag(Initial), Cell.Head)
                              : Cell.Head;
    Now.Cells =
        Cells.after(Now.Cells, HeapNode::Write{Cell.Address, Cell.Ty, Value});
  }
  for (const Damage &What : Loop.Others) {
    // What comes from outside cannot point into the routine's own objects.
    Epoch *Contents = What.FromOutside
                          ? Cells.epoch({Doubt, Where, {Now.Escaped}})
                          : Loop.Contents;
    Now.Cells = Cells.after(Now.Cells, HeapNode::Havoc{What, Contents});
    if (!What.Within && !What.SparesAnnotated)
      Now.Baseline = Now.Cells;
  }
  Loop.AtHead = Places.now();
  Loop.Head = Now;

  Savepoint Point = save();
  std::size_t Reads = Spec ? Spec->Reads.size() : 0;
  unsigned Before = Steps;
  Loop.Found = {};
  Loop.Changes = {};
  {
    llvm::SaveAndRestore KeepSink(Sink, &Loop.Found);
    llvm::SaveAndRestore KeepLog(Log, &Loop.Changes);
    Now.Path = Terms.boolean(true);
    run(S.Body);
  }
  Loop.Steps = Steps - Before;
  Loop.Back = Now;
  Loop.ExitPaths.clear();
  for (const Departure &Leaving :
       llvm::drop_begin(Departures, Point.Departures))
    Loop.ExitPaths.push_back(Leaving.At.Path);
  Loop.Met.assign(Encounters.begin() + Point.Encounters, Encounters.end());
  Loop.HasGoals = restore(Point);
  if (Spec)
    Spec->Reads.resize(Reads);
}

/// Adds what the latest round has changed. False if that is nothing new.
bool Executor::widen(Survey &Loop) {
  bool Grew = false;
  auto Add = [&](auto &List, const auto &Entry) {
    if (!llvm::is_contained(List, Entry)) {
      List.push_back(Entry);
      Grew = true;
    }
  };
  std::function<void(Term, const Type *)> AddStore = [&](Term Address,
                                                         const Type *Ty) {
    if (Address->is(Op::Ite) && Places.newer(Address, Loop.Start)) {
      AddStore(Address->operand(1), Ty);
      return AddStore(Address->operand(2), Ty);
    }
    std::optional<Area> Where =
        generalise({{Address, Terms.integer(1), Ty}}, Loop.Start);
    if (Where && !Where->Objects.Begin)
      Add(Loop.Others, Damage{Where});
    else if (Where && llvm::none_of(Loop.Cells, [&](const Carried &Cell) {
               return Cell.Address == Address && Cell.Ty->sharesCellsWith(*Ty);
             })) {
      Loop.Cells.push_back({Address, Ty, Ty->Kind == TypeKind::Pointer});
      Grew = true;
    }
  };
  // A store on the way out of the loop is not carried into the next round.
  auto Continues = [&](const Touch &Store) {
    return !Terms.both(Store.When, Loop.Back.Path)->isFalse();
  };
  for (Carried &Cell : Loop.Cells) {
    if (!Loop.Back.reachable())
      break;
    Term Before = Cells.read(Now.Cells, Cell.Ty, Cell.Address);
    Term After = Cells.read(Loop.Back.Cells, Cell.Ty, Cell.Address);
    if (Cell.AsIndex && (Terms.parent(After) != Terms.parent(Before) ||
                         Terms.tag(After) != Terms.tag(Before))) {
      Cell.AsIndex = false;
      Grew = true;
    }
    Cell.Next = carriedValue(Cell, Loop.Back.Cells);
  }
  for (const Touch &Store :
       llvm::make_filter_range(Loop.Changes.Stores, Continues))
    AddStore(Store.Address, Store.Ty);
  for (Damage What : Loop.Changes.Others)
    if (Loop.Back.reachable() &&
        (!What.Within || (What.Within = generalise(*What.Within, Loop.Start))))
      Add(Loop.Others, What);
  for (const Area &From : Loop.Changes.Retargeted)
    if (std::optional<Area> Where = generalise(From, Loop.Start))
      Add(Loop.Retargeted, *Where);

  // What a round lets escape or opens is so at the start of the next.
  for (unsigned Number : Loop.Back.Escaped)
    Grew |= Number < Loop.Start.Roots && Now.Escaped.test_and_set(Number);
  for (const Watched &Object : Loop.Back.Open) {
    if (Places.newer(Object.Address, Loop.Start) || !Loop.Back.reachable())
      continue;
    auto Known =
        llvm::find_if(Now.Open, [&](auto &W) { return W.sameAs(Object); });
    if (Known == Now.Open.end())
      Known = Now.Open.insert(Known, Object);
    else if (Known->When == Object.When &&
             Known->Since.Line == Object.Since.Line)
      continue;
    Known->When = Terms.both(Places.nonNull(Object.Address),
                             alive(Object.Address, *Object.Of, Now.Dead));
    Known->Since = Object.Since;
  }
  return Grew;
}

/// Supposes that a rising counter stays between its start and the largest size,
/// and takes that back unless the next round bears it out. False if all stands.
bool Executor::narrowCounters(Survey &Loop) {
  bool Changed = false;
  for (Carried &Cell : Loop.Cells) {
    if (Cell.AsIndex || Cell.Ty->Kind != TypeKind::Integer ||
        !Loop.Back.reachable())
      continue;
    bool Rises = Cell.step(Terms) == Terms.integer(1);
    Range Values{Cell.Initial->Values.Low,
                 Cell.Ty->Signed ? Cell.Ty->range().High : powerOfTwo(63) - 1};
    if (!std::exchange(Cell.Tried, true)) {
      if (Rises && Cell.Initial->isConstant() &&
          Values.contains(Cell.Initial->Values) &&
          (Cell.Ty->Signed || Cell.Ty->Bits == 64)) {
        Cell.Narrowed = Values;
        Changed = true;
      }
    } else if (Cell.Narrowed) {
      std::optional<Count> Bound = countOf(Loop);
      // A signed one does not overflow, unless the loop narrows it.
      bool Stays =
          Cell.Ty->Signed
              ? Cell.Next == Terms.plus(Cell.Head, 1)
              : Bound && Bound->Counter == &Cell &&
                    Range{std::nullopt, Values.High}.contains(
                        Bound->Last->Values) &&
                    (!Bound->MustMeet ||
                     Terms.less(Bound->Rounds, Terms.integer(0))->isFalse());
      if (!Rises || !Stays) {
        Cell.Narrowed.reset();
        Changed = true;
      }
    }
  }
  return Changed;
}

Survey Executor::survey(const stmt::Loop &S) {
  Survey Loop{Places.now()};
  auto Pointers = [&] {
    std::size_t Count = Stored.Fields.size();
    for (unsigned Number : Stored.Roots)
      Count += Number < Loop.Start.Roots ? 1 : 0;
    return Count;
  };
  for (unsigned Tries = 0; Tries < MostSurveys; ++Tries) {
    std::size_t Before = Pointers();
    tryRound(S, Loop);
    if (!widen(Loop) && Before == Pointers() && !narrowCounters(Loop)) {
      Loop.Head.Open = Now.Open;
      return Loop;
    }
  }
  throw std::length_error("what a loop changes could not be worked out");
}

void Executor::checkLoopInvariants(const stmt::Loop &S,
                                   const std::string &When) {
  for (const Predicate &Invariant : S.Invariants) {
    if (!Now.reachable())
      return;
    Evaluation Done =
        evaluate(Invariant, Now.Cells, Now.Variables, Stack.back().Entry);
    std::string Text = routineName() + " " + When + " with " +
                       describe("loop invariant", Invariant) + " broken";
    // A callee that is verified on its own proves these itself.
    if (!When.empty() && level() == 0)
      demand({.Kind = Check::LoopInvariant,
              .Entry = "loop",
              .Where = Invariant.Where,
              .Message = Text},
             Terms.boolean(true), Invariant, Done);
    assume(Done.Holds, "loop", Invariant.Text, Invariant.Where);
  }
}

void Executor::unroll(const stmt::Loop &S, unsigned Times) {
  for (unsigned Round = 0; Now.reachable() && Round <= Times; ++Round) {
    if (!Spec)
      checkLoopInvariants(S, Round == 0 ? "enters a loop" : "ends a round");
    run(S.Body);
  }
  abandon();
}

/// Each round must close what no later code can name.
void Executor::closeRound(const Survey &Loop) {
  for (const Watched &Object : std::vector(Now.Open)) {
    if (Object.among(Loop.Head.Open))
      continue;
    for (const Applicable &Which : clausesOf(Object.Address, *Object.Of))
      if (Rules->Clauses.at(Which.Conjunct).local() &&
          Rules->Chosen.AS1 != Part::None) {
        Goal Wanted = word(
            Check::Opened, "opened", *Which.Conjunct, "returns with",
            " broken in " + anObjectOf(*Object.Of) + " that it has changed");
        Wanted.Where = Stack.front().Routine->Where;
        // Later code might yet close it.
        Term Stays = freshBool(
            "an object stays open from one round of this loop to the next");
        establish(Which, Object.Address, Terms.both(Object.When, Stays),
                  Object.Level == 0, std::move(Wanted));
      }
  }
}

void Executor::abstract(const stmt::Loop &S, Survey &Loop) {
  Out.AbstractsLoops = true;
  checkLoopInvariants(S, "enters a loop");
  std::vector<Guess> Guesses = Sink ? std::vector<Guess>() : guess(Loop);
  std::size_t First = Out.Candidates.size();
  auto Claim = [&](std::size_t Index) {
    Term Holds = Guesses[Index].In(Now.Cells);
    Out.Candidates[First + Index].Claims.push_back(
        {Now.Path, Holds, Out.Facts.size()});
  };
  for (auto [Index, Guessed] : llvm::enumerate(Guesses)) {
    Out.Candidates.push_back(
        {Guessed.Text, {}, Guessed.Text != "an inferred loop invariant"});
    Claim(Index);
  }

  if (Log) {
    llvm::append_range(Log->Others, Loop.Others);
    for (const Carried &Cell : Loop.Cells)
      Log->Stores.push_back(
          {Now.Path, Cell.Address, Cell.Ty, Cell.Head, Where});
  }
  Now.Cells = Loop.Head.Cells;
  Now.Baseline = Loop.Head.Baseline;
  if (!Loop.Others.empty())
    addCheckpoint(Terms.boolean(true), Now.Open, /*LocalOnly=*/true);
  checkLoopInvariants(S, "");
  for (auto [Index, Guessed] : llvm::enumerate(Guesses))
    grant({{Guessed.In(Now.Cells), "loop", Guessed.Text, Where,
            static_cast<unsigned>(First + Index)}});

  run(S.Body);
  if (!Now.reachable())
    return;
  closeRound(Loop);
  for (std::size_t Index = 0; Index < Guesses.size(); ++Index)
    Claim(Index);
  checkLoopInvariants(S, "ends a round");
  abandon();
}

void Executor::execute(const stmt::Loop &S) {
  std::vector<Watched> Open = Now.Open;
  RootSet Escaped = Now.Escaped;
  Survey Loop = survey(S);
  if (!Now.reachable())
    return;
  auto Unroll = [&](unsigned Times) {
    Now.Open = std::move(Open);
    Now.Escaped = std::move(Escaped);
    unroll(S, Times);
  };
  if (!Loop.Back.reachable())
    return Unroll(0);

  std::optional<Count> Bound = countOf(Loop);
  std::optional<unsigned> Fixed;
  if (Bound && Bound->Rounds->isConstant() &&
      Bound->Rounds->Value <= MostRoundsToRefute &&
      (!Bound->MustMeet || Bound->Rounds->Value >= 0))
    Fixed = std::max<std::int64_t>(
        static_cast<std::int64_t>(std::max(Bound->Rounds->Value, Integer(0))),
        0);
  if (Fixed && *Fixed <= MostRounds && *Fixed * Loop.Steps <= MostUnrolledSteps)
    return Unroll(*Fixed);
  if (Bound && (Spec || S.Invariants.empty()) && accelerate(S, Loop, *Bound))
    return;
  if (Spec)
    return fail("a condition has a loop that is neither a search nor a sum");
  if (Rounds)
    return Unroll(Fixed && *Fixed * Loop.Steps <= MostUnrolledSteps ? *Fixed
                                                                    : Rounds);
  abstract(S, Loop);
}

} // namespace invar
