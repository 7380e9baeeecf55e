// The hooks by which a rule watches a machine.

#ifndef INVAR_EXEC_MONITOR_H
#define INVAR_EXEC_MONITOR_H

#include "invar/Exec/Journal.h"
#include "invar/Exec/Summary.h"

namespace invar {

struct Survey;

/// Watches one machine. This one asks for nothing and assumes nothing.
class Monitor {
public:
  explicit Monitor(Machine &M) : Observed(M) {}
  virtual ~Monitor() = default;

  /// A monitor for a trial of the machine, which leaves this one as it is.
  virtual std::unique_ptr<Monitor> fork(Machine &Trial);
  /// The machine goes on as if it had done what a trial of it did.
  virtual void absorb(Monitor & /*Trial*/) {}

  /// A field of an object is named.
  virtual void onMeet(Term /*Object*/, const Field &) {}
  /// False if the write must not take place.
  virtual bool onWrite(const Region &) { return true; }
  /// Objects get contents that no constructor has given them.
  virtual void onHavoc(const Region &) {}
  virtual void onCopy(const Area & /*From*/, Term /*To*/) {}
  /// An object has come to be without a constructor.
  virtual void onBuilt(Term /*Object*/, const Class &) {}
  virtual void onEnd(const Region &) {}
  /// Into is the cell that takes a pointer; null if code out of sight gets it.
  virtual void onEscape(const Argument &, Term /*Into*/) {}
  /// Behaviour is undefined unless a guard holds, which is assumed afterwards.
  virtual void onHazard(const Guard &) {}
  virtual void onAssert(const Predicate &) {}

  /// Whether a function out of sight may leave objects broken.
  virtual bool isPrivileged(const Function &) const { return false; }
  /// Whether the callers of a routine answer for its leading asserts.
  virtual bool bindsAsserts(const Function &) const { return true; }
  /// Nothing if the callee's body is to run.
  virtual std::optional<Summary> summarise(CallSite &Site);
  virtual void follow(CallSite &Site);
  /// These come in this order for each summary. Site is null for a construct.
  virtual void beforeCall(const CallSite *, Summary &) {}
  virtual void afterWrites(const CallSite *, const Summary &, Heap /*Old*/) {}
  virtual void afterCall(const CallSite *, const Summary &, Heap /*Old*/) {}
  virtual void afterReturn(const CallSite &, const Summary &, Heap /*Old*/) {}

  enum class LoopPoint : std::uint8_t { Entry, Head, EndOfRound };
  /// Loop is null where rounds are followed one by one.
  virtual void onLoop(const stmt::Loop &, LoopPoint, const Survey * /*Loop*/) {}
  /// What a round leaves open is so at the start of the next.
  virtual void carryOver(const Survey &) {}

private:
  Machine &Observed;
};

} // namespace invar

#endif
