// The state of one run of one program.

#ifndef INVAR_SOUNDNESS_RUN_H
#define INVAR_SOUNDNESS_RUN_H

#include "Oracle.h"

#include <csetjmp>
#include <cstdint>

namespace oracle {

constexpr unsigned MostObjects = 48, DeepestStack = 24;

struct Fault {
  const char *What = nullptr;
  const Routine *In = nullptr;
  Clauses Broken = 0;
};

/// A routine that is running, or with no routine, a client.
struct Frame {
  const Routine *Runs = nullptr;
  Identity *Target = nullptr;
  const Identity *Argument = nullptr;
  /// For a client, the function whose target it is about to run.
  const Function *Through = nullptr;
  bool InPlace = false, Wrote = false, Overwrote = false, CalledOut = false;
  int Exceptions = 0;
  /// The counts of objects, stored pointers and calls when it started.
  unsigned Objects = 0, Stores = 0, Calls = 0;
  Clauses BrokenOnEntry[MostObjects] = {};
  /// Counts at the end, unless the routine turns out to repair its target.
  Fault Pending;
};

struct Run {
  const Program *Subject = nullptr;
  unsigned Number = 0;
  std::uint64_t Dice = 0;
  /// By serial number, and null once destroyed.
  Identity *Objects[MostObjects] = {};
  unsigned ObjectCount = 0, Stores = 0, Calls = 0, Unwatching = 0;
  Frame Stack[DeepestStack];
  unsigned Depth = 0;
  bool NextIsUnqualified = false, NextLasts = false;
  Fault Found;
  std::jmp_buf End;
};

Run &run();

/// Ends a run that has left what the rule speaks of, or has grown too large.
[[noreturn]] void abandon();
[[noreturn]] void fail(Fault Found);

Frame &push();
Frame &top();
Clauses brokenIn(const Identity &Object);
/// The clauses that the rule promises of every object within reach.
Clauses promisedOfAll();

bool creates(const Routine &R);
bool transfers(const Routine &R);

/// Before a call out: the running routine has not itself broken a remote clause
/// of its object.
void checkRemoteClauses();
/// Checks what unknown code may assume, and starts a client.
void callOut();

} // namespace oracle

#endif
