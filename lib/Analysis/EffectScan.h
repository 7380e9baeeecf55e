// One pass over a body, which adds to its function's effect.

#ifndef INVAR_ANALYSIS_EFFECTSCAN_H
#define INVAR_ANALYSIS_EFFECTSCAN_H

#include "invar/Analysis/Effects.h"

namespace invar {

inline Pointees anywhere() { return {{Origin{}, {}}}; }

/// The tag of an At; one that is computed is that of an element.
inline std::int64_t tagOf(Term Address) {
  Term Tag = Address->operand(1);
  return Tag->isConstant() ? static_cast<std::int64_t>(Tag->Value) : ElementTag;
}

inline bool mayBeInNoField(const std::set<std::int64_t> &Tags) {
  return Tags.empty() || Tags.contains(ElementTag);
}

/// Ignores the order of statements: a pointer may be all that it is ever given.
class EffectScan {
public:
  EffectScan(Effects &All, const Function &Routine);

  /// Whether the effect has grown.
  bool run();

private:
  void scan(const Statement &S);
  void scanCast(const stmt::Cast &S);
  void scanCall(const stmt::Call &Call);
  void scanUnseen(const stmt::Call &Call, llvm::ArrayRef<Argument> Inputs);
  void import(const Function &Callee, const stmt::Call &Call);

  // Pointees.cpp
  Pointees pointees(Term Address);
  Pointees stored(const Pointees &Places);
  Pointees reachable(Pointees Places);
  Pointees translate(const Pointees &Theirs, llvm::ArrayRef<Pointees> Inputs);
  bool merge(Pointees &Into, const Pointees &More);
  void flow(const Pointees &Places, const Pointees &Value, bool Writable);
  void expose(const Pointees &Value, bool Writable);
  /// Storage in or owned by the locals among From comes to belong to To.
  void handOver(const Pointees &From, const Pointees &To);
  Pointees withNewOwners(Pointees Value);

  void write(Term Address, const Type &Ty);
  void write(const Pointees &Places, const Changes &What);
  /// For a write by one of the function's own statements.
  void writeItself(const Pointees &Places, const Changes &What);
  /// A pointer is stored, cast or passed on, so whoever gets it may write.
  void letGo(Term Pointer);
  /// Objects that a value leads to are seen as something else.
  void disguise(const Type &Ty, bool Writes);
  void hold(const Type &Ty);
  void cover(const Region &Target);
  void meet(const Class &Of);
  void stray(Term From);
  void writeReach(const Argument &Value, bool Writable);
  void writeReach(const Argument &Value);
  void touch(const Pointees &Places, const Class &Of, const Step &How);
  void note(std::optional<Step> &Slot, Step How);
  void endIn(const Function *Last);
  void raise(bool &Flag, bool Value = true);

  Effects &All;
  const Function &Routine;
  Effect &Summary;
  llvm::DenseMap<Term, Pointees> Variables;
  /// For each local, the pointers in it, and where its storage ends up.
  std::map<unsigned, Pointees> Contents, NewOwners;
  Location Where;
  bool Grew = false, LocalsGrew = false;
  /// The write being scanned counts in Effect::Own.
  bool WritesItself = true;
};

} // namespace invar

#endif
