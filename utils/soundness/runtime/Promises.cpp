// Checks what the rule promises when a routine starts, touches an object and
// ends.

#include "Run.h"

#include <exception>

namespace oracle {
namespace {

const Program &subject() { return *run().Subject; }
const Frame &caller() { return run().Stack[run().Depth - 2]; }
Clauses invariantOf(int Of) { return subject().Invariants[Of]; }

/// Whether the object has not been destroyed, if there is one.
bool exists(const Identity *Object) {
  return !Object || run().Objects[Object->Serial];
}

/// The clauses of an object that a routine answers for. To a special member,
/// the objects that it works on are of its own class, and of no subclass.
Clauses sliceOf(const Frame &Active, const Identity *Object) {
  const Routine &R = *Active.Runs;
  bool Special = transfers(R) || creates(R) || R.Is == Kind::Destructor;
  bool Own = Object == Active.Target || Object == Active.Argument;
  return R.Slice & (Special && Own ? invariantOf(R.Owner) : ~0U);
}

Clauses wasBroken(const Frame &Active, const Identity *Object) {
  return Active.BrokenOnEntry[Object->Serial] & sliceOf(Active, Object);
}

void require(Frame &In, const char *What, Clauses Broken) {
  if (Broken && !In.Pending.What)
    In.Pending = {What, In.Runs, Broken};
}

/// Whether a call on the target is one on the current object "however
/// spelled". A pointer can be known to be 'this' only if the routine has
/// passed it to a helper or stored it.
bool spellsThis(const Identity *Target) {
  Run &Now = run();
  bool Same = false, InHelper = false;
  for (unsigned Index = Now.Depth - 1; Now.Stack[--Index].Runs;) {
    const Frame &Caller = Now.Stack[Index];
    Same |= Caller.Target == Target;
    InHelper |= Caller.InPlace;
    if (!Caller.InPlace)
      return Same && (InHelper || Caller.Stores != Now.Stores);
  }
  return false;
}

void checkEntry(Frame &Callee) {
  // Whoever calls a std::function cannot see what a lambda in it has captured.
  bool Vouched = subject().Under == Rule::WeakC && !caller().Through;
  if (Callee.Target)
    require(Callee, "starts on a broken object",
            wasBroken(Callee, Callee.Target) &
                (Vouched ? ~0U : promisedOfAll()));
  if (Callee.Argument)
    require(Callee, "receives a broken argument",
            wasBroken(Callee, Callee.Argument) &
                (promisedOfAll() | invariantOf(Callee.Runs->Parameter)));
}

void checkExit(Frame &Callee, bool Throws) {
  const Routine &R = *Callee.Runs;
  if (Callee.Target && R.Is != Kind::Destructor && !(creates(R) && Throws)) {
    // A pure query need not restore a remote clause.
    Clauses Excused = Callee.Wrote || creates(R)
                          ? 0
                          : Callee.BrokenOnEntry[Callee.Target->Serial];
    require(Callee, "ends with its object broken",
            brokenIn(*Callee.Target) & sliceOf(Callee, Callee.Target) &
                ~Excused);
  }
  if (Callee.Argument)
    require(Callee, "ends with its argument broken",
            brokenIn(*Callee.Argument) & invariantOf(R.Parameter) &
                ~Callee.BrokenOnEntry[Callee.Argument->Serial]);
}

} // namespace

bool creates(const Routine &R) {
  return R.Is == Kind::Constructor || R.Is == Kind::Transfer;
}

bool transfers(const Routine &R) {
  return R.Is == Kind::Transfer || R.Is == Kind::Assignment;
}

Clauses brokenIn(const Identity &Object) {
  Unwatched Quiet;
  Clauses Broken = 0;
  for (int Class = 0; Class < MostClasses; ++Class)
    if (void *Self = Object.As[Class])
      Broken |= subject().Broken(Class, Self);
  return Broken;
}

Clauses promisedOfAll() {
  return subject().Under == Rule::Strong ? ~0U : ~subject().Remote;
}

void checkRemoteClauses() {
  const Frame *Active = &top();
  while (Active->InPlace)
    --Active;
  // Any other routine that has run since may be the one that broke the clause.
  if (!Active->Runs || Active->Runs->Is != Kind::Method || Active->CalledOut ||
      Active->Calls != run().Calls || !exists(Active->Target))
    return;
  if (Clauses Broken = brokenIn(*Active->Target) & subject().Remote &
                       Active->Runs->Slice &
                       ~Active->BrokenOnEntry[Active->Target->Serial])
    fail({"breaks a remote clause and calls out", Active->Runs, Broken});
}

void touch(const Identity *Owner, Access How) {
  Run &Now = run();
  if (Now.Unwatching)
    return;
  assume(exists(Owner));
  for (unsigned Index = Now.Depth; Index-- > 0 && Now.Stack[Index].Runs;) {
    Frame &Active = Now.Stack[Index];
    if (Owner && Owner->Serial >= Active.Objects)
      continue;
    Active.Wrote |= How != Access::Read;
    if (!Owner || Active.InPlace)
      continue;
    Active.Overwrote |= How == Access::Overwrite && Owner == Active.Target;
    require(Active, "reaches an object that was broken when it started",
            wasBroken(Active, Owner) & promisedOfAll());
  }
}

Call::Call(int Which, Identity *Target, const Identity *Argument) {
  Run &Now = run();
  const Routine &R = subject().Routines[Which];
  // The rule assumes that an rvalue argument is not the object itself.
  assume(!R.Moves || Target != Argument);
  assume(exists(Target) && exists(Argument));
  Frame &Callee = push();
  Callee.Runs = &R;
  Callee.Target = Target;
  Callee.Argument = Argument;
  Callee.Exceptions = std::uncaught_exceptions();
  bool Spelled = std::exchange(Now.NextIsUnqualified, false);
  // A local without an invariant is part of the routine that declares it.
  bool Guard = (creates(R) || R.Is == Kind::Destructor) && !Now.NextLasts &&
               !invariantOf(R.Owner);
  Callee.InPlace = Guard || R.Is == Kind::Helper ||
                   ((R.Is == Kind::Method || R.Is == Kind::Assignment) &&
                    (Spelled || spellsThis(Target)));
  if (Callee.InPlace)
    return;
  Callee.Calls = ++Now.Calls;
  for (unsigned Serial = 0; Serial < Now.ObjectCount; ++Serial)
    if (Now.Objects[Serial])
      Callee.BrokenOnEntry[Serial] = brokenIn(*Now.Objects[Serial]);
  checkEntry(Callee);
}

Call::~Call() {
  Frame &Callee = top();
  const Routine &R = *Callee.Runs;
  bool Throws = std::uncaught_exceptions() > Callee.Exceptions;
  // The object of a constructor that has thrown is gone already.
  if (creates(R) && Throws)
    Callee.Target = nullptr;
  if (!Callee.InPlace)
    checkExit(Callee, Throws);
  // A callee that overwrites its target's fields may run in place.
  bool Repairs = (R.Is == Kind::Method || R.Is == Kind::Assignment) &&
                 Callee.Overwrote && !Callee.CalledOut && caller().Runs;
  if (Callee.Pending.What && !Repairs)
    fail(Callee.Pending);
  --run().Depth;
}

bool Call::admits(bool Precondition) const {
  if (!Precondition && caller().Runs)
    fail({"starts without its precondition", top().Runs});
  return Precondition;
}

void Call::ensures(bool Postcondition) const {
  if (!Postcondition)
    fail({"returns without its postcondition", top().Runs});
}

void unqualified() { run().NextIsUnqualified = true; }

} // namespace oracle
