// Branches, jumps and exceptions.

#include "Executor.h"

#include "invar/Support/Budget.h"

#include "llvm/ADT/SmallVectorExtras.h"

#include <stdexcept>

namespace invar {
namespace {

/// What tells path A from path B, given that one of them is taken.
Term distinguish(TermPool &Terms, Term A, Term B) {
  llvm::DenseSet<Term> Shared(llvm::from_range, conjuncts(B));
  return Terms.all(llvm::filter_to_vector(
      conjuncts(A), [&](Term Part) { return !Shared.contains(Part); }));
}

/// The ways up from a class to Base, or only those that are public.
unsigned countPaths(const Class &From, const Class &Base, bool PublicOnly) {
  unsigned Count = &From == &Base;
  for (const Class *Next : From.Bases)
    if (!PublicOnly || !llvm::is_contained(From.HiddenBases, Next))
      Count += countPaths(*Next, Base, PublicOnly);
  return Count;
}

/// Whether several C++ types, such as long and long long, share this one.
bool hasTwin(const Type &Ty) {
  return Ty.Kind == TypeKind::Integer && (Ty.Bits == 8 || Ty.Bits == 64);
}

bool catches(const Type &Handler, const Type &Thrown) {
  if (Handler.Record && Thrown.Record)
    return countPaths(*Thrown.Record, *Handler.Record, true) != 0;
  return Handler.Kind == Thrown.Kind && !Handler.Record;
}

} // namespace

Executor::Executor(const Analysis &Known, const RuleOptions &Options,
                   const Plan *Rules, RoutineProblem &Result, unsigned Rounds)
    : Known(Known), Options(Options), Rules(Rules),
      Row(*findRule(Options.Rule)), Result(Result), Out(Result.Question),
      Terms(Out.Terms), Rounds(Rounds),
      Places(Known, Terms, Options.RoutineSize, Options.File),
      Cells(Known, Terms, Places) {
  Out.Unit = &Known.Unit;
  Out.Routine = Result.Subject.Routine;
  Now.Path = Terms.boolean(true);
}

void Executor::run(const Statements &Body) {
  Location Outer = Where;
  for (const Statement &S : Body) {
    if (!Now.reachable())
      break;
    if (++Steps > Places.Allowance || Terms.size() / 10 > Places.Allowance)
      throw std::length_error("it takes more than " +
                              std::to_string(Options.RoutineSize) +
                              " steps; --routine-size raises the limit");
    if (Budget *File = Options.File) {
      if (File->exhausted())
        throw std::length_error(File->reason());
      File->charge(Budget::Statement);
    }
    if (S.Where)
      Where = S.Where;
    std::visit([this](const auto &Action) { execute(Action); }, S.Action);
  }
  Where = std::move(Outer);
}

void Executor::join(State &Into, State Other) {
  if (!Other.reachable())
    return;
  if (!Into.reachable()) {
    Into = std::move(Other);
    return;
  }
  Term Theirs = distinguish(Terms, Other.Path, Into.Path);
  Into.Path = Terms.either(Into.Path, Other.Path);
  Into.Cells = Cells.choose(Theirs, Other.Cells, Into.Cells);
  Into.Baseline = Cells.choose(Theirs, Other.Baseline, Into.Baseline);
  Into.Escaped |= Other.Escaped;
  for (auto [Variable, Value] : Other.Variables)
    if (auto [Entry, New] = Into.Variables.try_emplace(Variable, Value); !New)
      Entry->second = Terms.ite(Theirs, Value, Entry->second);

  Term Never = Terms.boolean(false);
  auto Merge = [&](auto &Ours, auto &Others, auto Same, auto Absorb) {
    for (auto &Mine : Ours) {
      auto Match =
          llvm::find_if(Others, [&](auto &E) { return Same(Mine, E); });
      Mine.When = Terms.ite(Theirs, Match == Others.end() ? Never : Match->When,
                            Mine.When);
      if (Match != Others.end()) {
        Absorb(Mine, *Match);
        Others.erase(Match);
      }
    }
    for (auto &Entry : Others) {
      Entry.When = Terms.both(Theirs, Entry.When);
      Ours.push_back(std::move(Entry));
    }
  };
  Merge(Into.Open, Other.Open, std::mem_fn(&Watched::sameAs),
        [](Watched &A, const Watched &B) {
          A.Since = A.Since ? A.Since : B.Since;
        });
  Merge(
      Into.Dead, Other.Dead,
      [](const Ended &A, const Ended &B) {
        return Area{A.Objects} == Area{B.Objects};
      },
      [](Ended &, const Ended &) {});
}

State Executor::split(Term When) {
  State Taken = Now;
  Taken.Path = Terms.both(Now.Path, When);
  Now.Path = Terms.both(Now.Path, Terms.negation(When));
  return Taken;
}

void Executor::execute(const stmt::If &S) {
  Term Condition = value(S.Condition);
  if (Condition->isConstant())
    return run(Condition->isTrue() ? S.Then : S.Else);
  Term Before = Now.Path;
  Heap Unchanged = Now.Cells;
  std::size_t FirstInner = Joins.size();
  State Other = split(Terms.negation(Condition));
  Term Then = Now.Path, Else = Other.Path;
  run(S.Then);
  std::swap(Now, Other);
  run(S.Else);
  bool Complete = Other.Path == Then && Now.Path == Else;
  join(Now, std::move(Other));
  if (Complete)
    Now.Path = Before;
  if (Now.reachable() && Now.Cells != Unchanged)
    noteJoin(FirstInner);
}

std::vector<Departure> Executor::takeDepartures(std::size_t From) {
  std::vector<Departure> Taken;
  // The latest first, since neighbouring paths then cancel out.
  while (Departures.size() > From) {
    Departure Next = std::move(Departures.back());
    Departures.pop_back();
    auto Match = llvm::find_if(Taken, [&](const Departure &D) {
      return D.Target == Next.Target && D.Thrown == Next.Thrown &&
             D.Speculative == Next.Speculative;
    });
    if (Match == Taken.end())
      Taken.push_back(std::move(Next));
    else
      join(Match->At, std::move(Next.At));
  }
  std::ranges::reverse(Taken);
  return Taken;
}

void Executor::execute(const stmt::Block &S) {
  std::size_t From = Departures.size();
  run(S.Body);
  for (std::size_t I = Departures.size(); I-- > From;)
    if (Departures[I].Target == S.Exit) {
      join(Now, std::move(Departures[I].At));
      Departures.erase(Departures.begin() + static_cast<std::ptrdiff_t>(I));
    }
}

void Executor::execute(const stmt::Jump &S) {
  if (Stack.size() == 1 && !Spec)
    for (const Statement &Outer : *Stack.front().Routine->Body)
      if (const auto *Body = Outer.as<stmt::Block>();
          Body && Body->Exit == S.Target)
        event("returns here");
  Departures.push_back({S.Target, nullptr, false, Now});
  abandon();
}

void Executor::execute(const stmt::Cleanup &S) {
  std::size_t From = Departures.size();
  run(S.Body);
  State Normal = std::move(Now);
  for (Departure &Leaving : takeDepartures(From)) {
    if (!S.OnlyOnThrow || !Leaving.Target) {
      Now = std::move(Leaving.At);
      run(S.Exit);
      Leaving.At = std::move(Now);
    }
    if (Leaving.At.reachable())
      Departures.push_back(std::move(Leaving));
  }
  Now = std::move(Normal);
  if (!S.OnlyOnThrow)
    run(S.Exit);
}

void Executor::execute(const stmt::Try &S) {
  std::size_t From = Departures.size();
  ++Stack.back().Handlers;
  run(S.Body);
  --Stack.back().Handlers;
  State Normal = std::move(Now);
  std::vector<Departure> Leaving = takeDepartures(From);
  for (const stmt::Handler &Handler : S.Handlers) {
    State Caught{Terms.boolean(false)};
    for (Departure &D : Leaving) {
      const Type *Wanted = Handler.Catches;
      if (D.Target || (Wanted && D.Thrown && !catches(*Wanted, *D.Thrown)))
        continue;
      // Scalars of one kind are told apart only in the source, and so are a
      // virtual base and an ambiguous one.
      bool Certain =
          !Wanted ||
          (D.Thrown &&
           ((Wanted == D.Thrown && !hasTwin(*Wanted)) ||
            (Wanted->Record &&
             countPaths(*D.Thrown->Record, *Wanted->Record, false) == 1)));
      Now = std::move(D.At);
      std::string Doubt =
          D.Thrown ? "it is not worked out whether this handler matches" : "";
      join(Caught, split(Certain ? Terms.boolean(true) : freshBool(Doubt)));
      D.At = std::move(Now);
    }
    Now = std::move(Caught);
    run(Handler.Body);
    join(Normal, std::move(Now));
  }
  for (Departure &D : Leaving)
    if (D.At.reachable())
      Departures.push_back(std::move(D));
  Now = std::move(Normal);
}

void Executor::execute(const stmt::Throw &S) {
  if (Spec && llvm::none_of(llvm::drop_begin(Stack, Spec->FirstActivation),
                            std::mem_fn(&Activation::Handlers)))
    return execute(stmt::Stop{});
  event("an exception is thrown here");
  Departures.push_back({std::nullopt, S.Ty, false, Now});
  abandon();
}

void Executor::execute(const stmt::MayThrow &S) {
  bool Handled = llvm::any_of(Stack, std::mem_fn(&Activation::Handlers));
  if (Spec || !(Handled || Options.AllExceptions))
    return;
  State Throwing = split(freshBool());
  std::swap(Now, Throwing);
  event(S.Cause.empty() ? "this may throw" : S.Cause);
  std::swap(Now, Throwing);
  Departures.push_back(
      {std::nullopt, nullptr, !Options.AllExceptions, std::move(Throwing)});
}

void Executor::execute(const stmt::Stop &) {
  if (Spec)
    raise({Terms.boolean(false), Hazard::Bounds, "it does not return", Where});
  abandon();
}

void Executor::execute(const stmt::Milestone &) { Stack.back().Passed = true; }

Executor::Savepoint Executor::save() const {
  return {Out.Goals.size(),
          Out.Approximations.size(),
          Out.Names.size(),
          Out.Writes.size(),
          Out.Events.size(),
          Checkpoints.size(),
          Departures.size(),
          Encounters.size(),
          Result.Calls.size(),
          Retargets.size(),
          Wrote};
}

bool Executor::restore(const Savepoint &Point) {
  bool HadGoals =
      llvm::any_of(llvm::drop_begin(Out.Goals, Point.Goals), [](const Goal &G) {
        return !G.Wanted.Path->isFalse() && !G.Wanted.Holds->isTrue();
      });
  auto Cut = [](auto &List, std::size_t Size) {
    List.erase(List.begin() + static_cast<std::ptrdiff_t>(Size), List.end());
  };
  Generation += Checkpoints.size() != Point.Checkpoints ? 1 : 0;
  Cut(Out.Goals, Point.Goals);
  Cut(Out.Approximations, Point.Approximations);
  Cut(Out.Names, Point.Names);
  Cut(Out.Writes, Point.Writes);
  Cut(Out.Events, Point.Events);
  Cut(Checkpoints, Point.Checkpoints);
  Cut(Departures, Point.Departures);
  Cut(Encounters, Point.Encounters);
  Cut(Result.Calls, Point.Calls);
  Cut(Retargets, Point.Retargets);
  Wrote = Point.Wrote;
  return HadGoals;
}

} // namespace invar
