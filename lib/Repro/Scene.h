// The parts of 'main' while they are being written.

#ifndef INVAR_REPRO_SCENE_H
#define INVAR_REPRO_SCENE_H

#include "Invocation.h"

namespace invar::repro {

class Scene {
public:
  Scene(Draft &Listing, const Goal &Failed, const Witness &Found);

  // Scenario.cpp: the course of the program.
  void write();

private:
  bool isAssumed(llvm::StringRef Entry, const Predicate &Condition) const;
  void checkStart();
  void scriptUnknownCode();
  void supplyText();
  void chooseFlags();
  /// Whether unknown code has to throw.
  bool callbackThrows() const;

  // Observations.cpp: where and how each kind of fault shows.
  void observe();
  const Clause &failedClause() const;
  Place newObject(const Class &Of);
  Place subject(const Clause &Conjunct);
  std::string clauseFunction(const Clause &Conjunct, const Place &Object);
  void observeExit();
  void observeCall();
  void observePrecondition();
  void observePostcondition();
  void observeLeak();
  void observeAssert();
  const CallAt *findCall(llvm::function_ref<bool(const CallAt &)> Wanted) const;
  /// Runs statements whenever a call starts.
  void watch(const CallAt &Site,
             llvm::function_ref<Lines(const Actuals &)> Look);
  /// Sends every call of a function through statements that end by making it.
  void divert(
      const Function &Callee,
      llvm::function_ref<Lines(const Actuals &, const std::string &Call)> Body);

  Draft &Listing;
  const Goal &Failed;
  const Witness &Found;
  const Function &Routine;
  const Reach Reached;
  StateWriter State;
  StandIns Others;
  Invocation Made;

  /// In the order in which they run. Inside runs in unknown code, Returned only
  /// if the call does not throw.
  Lines Before, Armed, Inside, Returned, After;
  /// Statements that end the program unless the assumed clauses hold.
  Lines Consistent;
  bool KeepsResult = false, NeedsAsserts = false;
};

} // namespace invar::repro

#endif
