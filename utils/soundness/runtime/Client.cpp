// Drives each program with random calls that the rule allows a client to make,
// from the top and from inside callbacks. Prints a line for each program: the
// number of calls checked, and the first fault.

#include "Run.h"

#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>
#include <stdexcept>

namespace oracle {
namespace {

constexpr unsigned RunsOfEach = 100, ActionsInARun = 40, CallsInARun = 300;
/// Few objects meet each other often.
constexpr unsigned MostPublished = 5, DeepestCallback = 8;

unsigned roll(unsigned Sides) {
  std::uint64_t &Dice = run().Dice;
  Dice = Dice * 6364136223846793005U + 1442695040888963407U;
  return (Dice >> 33) % Sides;
}

/// Some published object of a class, or with Exact, of no subclass.
Identity *pick(int Of, bool Exact) {
  Identity *Chosen = nullptr;
  unsigned Seen = 0;
  for (unsigned Serial = 0; Serial < run().ObjectCount; ++Serial)
    if (Identity *Object = run().Objects[Serial];
        Object && Object->Published &&
        (Exact ? Object->Of == Of : Object->As[Of] != nullptr) &&
        roll(++Seen) == 0)
      Chosen = Object;
  return Chosen;
}

unsigned countPublished() {
  return std::count_if(
      run().Objects, run().Objects + run().ObjectCount,
      [](const Identity *Each) { return Each && Each->Published; });
}

void inspect(const char *What, const Routine *In) {
  for (unsigned Serial = 0; Serial < run().ObjectCount; ++Serial)
    if (Identity *Object = run().Objects[Serial]; Object && Object->Published)
      if (Clauses Broken = brokenIn(*Object) & promisedOfAll())
        fail({What, In, Broken});
  if (!run().Subject->Holds())
    fail({What, In});
}

/// Makes one call if it finds objects for it.
void act() {
  const Program &Subject = *run().Subject;
  int Which = static_cast<int>(roll(Subject.RoutineCount));
  const Routine &R = Subject.Routines[Which];
  // To copy or move a part of an object is to open it, which no client may.
  bool Exact = transfers(R);
  if (!R.ForClients ||
      (creates(R) && countPublished() >= MostPublished && pick(R.Owner, true)))
    return;
  Identity *Target = nullptr, *Argument = nullptr;
  if (R.Owner >= 0 && !creates(R)) {
    Target = pick(R.Owner, Exact);
    if (!Target || (Subject.Under == Rule::WeakC && brokenIn(*Target)))
      return;
  }
  if (R.Parameter >= 0) {
    Argument = pick(R.Parameter, Exact);
    if (!Argument || brokenIn(*Argument) || (R.Moves && Argument == Target))
      return;
  }
  try {
    Subject.Perform(Which, Target ? Target->As[R.Owner] : nullptr,
                    Argument ? Argument->As[R.Parameter] : nullptr,
                    static_cast<int>(roll(6)) - 2);
  } catch (const Failure &) {
  } catch (const std::out_of_range &) {
  } catch (const std::bad_function_call &) {
  } catch (const std::bad_typeid &) {
  }
  inspect("leaves an object broken", &R);
}

void runOnce(const Program &Subject, unsigned Number) {
  Run &Now = *new (&run()) Run;
  Now.Subject = &Subject;
  Now.Number = Number;
  Now.Dice = std::uint64_t{Subject.Seed} * RunsOfEach + Number;
  if (setjmp(Now.End))
    return;
  push();
  Subject.Reset();
  for (unsigned Action = 0; Action < ActionsInARun + 4U * Subject.RoutineCount;
       ++Action)
    act();
}

void test(const Program &Subject) {
  unsigned Calls = 0;
  Fault Found;
  for (unsigned Number = 0; Number < RunsOfEach && !Found.What; ++Number) {
    runOnce(Subject, Number);
    Calls += run().Calls;
    Found = run().Found;
  }
  std::printf("%u", Calls);
  if (Found.What)
    std::printf(" %u %s %s", Found.Broken, Found.In->Name, Found.What);
  std::puts("");
  std::fflush(stdout);
}

Listener TheListener;

} // namespace

Run &run() {
  static Run Current;
  return Current;
}

// The program may be in a destructor, so these cannot throw.
void abandon() {
  for (unsigned Index = 0; Index < run().Depth; ++Index)
    if (const Frame &Active = run().Stack[Index];
        Active.CalledOut && Active.Pending.What)
      fail(Active.Pending);
  std::longjmp(run().End, 1);
}

void fail(Fault Found) {
  run().Found = Found;
  std::longjmp(run().End, 1);
}

Frame &push() {
  Run &Now = run();
  if (Now.Depth == DeepestStack || Now.Calls > CallsInARun)
    abandon();
  return Now.Stack[Now.Depth++] = {.Objects = Now.ObjectCount,
                                   .Stores = Now.Stores};
}

Frame &top() { return run().Stack[run().Depth - 1]; }

void callOut() {
  checkRemoteClauses();
  for (unsigned Index = 0; Index < run().Depth; ++Index)
    run().Stack[Index].CalledOut = run().Stack[Index].Wrote = true;
  inspect("calls out while an object is broken", top().Runs);
  push();
}

void hook() {
  callOut();
  for (unsigned Left = run().Depth < DeepestCallback ? roll(4) : 0; Left;
       --Left)
    act();
  --run().Depth;
}

Listener *const listener = &TheListener;
void Listener::notify() { hook(); }

} // namespace oracle

int main() {
  // A destructor has thrown, which ends the program but breaks no promise.
  std::set_terminate(oracle::abandon);
  for (const auto *Each = oracle::Programs; *Each; ++Each)
    oracle::test(**Each);
  // The destructor of a global could call a client.
  std::_Exit(0);
}
