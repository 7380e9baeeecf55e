// Waypoints and the watchdog, which bound the solver's work.

#include "SolverFixture.h"

#include "../../lib/Solver/Encode/Watchdog.h"

#include <atomic>
#include <random>

namespace invar {
namespace {

class SolverRelay : public SolverFixture {
protected:
  /// if (flag) Value += Step;
  Term branch(Term Value, std::int64_t Step) {
    return T.ite(T.fresh("flag", Sort::Bool), T.plus(Value, Step), Value);
  }
  void waypoint(std::vector<Term> Guesses) {
    Task.Waypoints.push_back(
        {T.boolean(true), Task.Facts.size(), 0, std::move(Guesses)});
  }
  Term atLeast(std::int64_t Low, Term Value) {
    return T.lessEqual(num(Low), Value);
  }
};

// The least value at the end is the sum of the steps down, whatever is guessed.
TEST_F(SolverRelay, GuessesChangeNoVerdict) {
  std::mt19937 Random(7);
  for (int Trial = 0; Trial < 20; ++Trial) {
    Task.Facts.clear();
    Task.Waypoints.clear();
    Term Value = T.fresh("start", Sort::Int);
    assume(atLeast(0, Value));
    std::int64_t Least = 0;
    for (int Join = 0; Join < 6; ++Join) {
      const auto Step = static_cast<std::int64_t>(Random() % 5) - 2;
      Value = branch(Value, Step);
      Least += std::min<std::int64_t>(Step, 0);
      waypoint({atLeast(Least + 1, Value),
                atLeast(Least - static_cast<int>(Random() % 2), Value)});
    }
    EXPECT_EQ(decide(atLeast(Least, Value)), Holds);
    EXPECT_EQ(decide(atLeast(Least + 1, Value)), Fails);
  }
}

TEST_F(SolverRelay, AGoalGetsNothingFromLaterFacts) {
  Term Value = branch(T.fresh("start", Sort::Int), 1);
  const Claim Early = claim(atLeast(0, Value));
  assume(atLeast(0, Value));
  waypoint({atLeast(0, Value)});
  Task.Goals = {Goal{claim(atLeast(-1, Value))}, Goal{Early}};
  const std::vector<Outcome> Found = Prover->solve(Task);
  EXPECT_EQ(Found[0].Result, Holds);
  EXPECT_EQ(Found[1].Result, Fails);
}

TEST(SolverWatchdog, StopsEndlessWorkAndThenServesAgain) {
  solver::Watchdog Backstop(std::chrono::milliseconds(30));
  std::atomic<bool> Running = true;
  auto Spin = [&] {
    while (Running)
      std::this_thread::yield();
  };
  auto Stop = [&] { Running = false; };
  EXPECT_FALSE(Backstop.supervise(Spin, Stop));
  EXPECT_TRUE(Backstop.supervise([] {}, Stop));
}

} // namespace
} // namespace invar
