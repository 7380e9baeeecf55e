// One pass over a body, which adds to its function's effect.

#ifndef INVAR_ANALYSIS_EFFECTSCAN_H
#define INVAR_ANALYSIS_EFFECTSCAN_H

#include "PointerFlow.h"

namespace invar {

/// What it finds only grows, so scans are repeated until none finds more.
class EffectScan {
public:
  EffectScan(Effects &All, const Function &Routine, Effect &Summary);

  /// Whether the effect has grown.
  bool run();

private:
  void scan(const Statement &S);
  /// Only for the objects that it reads. Self, if set, stands for Object.
  void scanCondition(const Predicate &Condition, Term Self = nullptr,
                     Term Object = nullptr);
  void scanConditions();
  void noteOwners(const Statement &S);
  void touchOwnParts();
  void scanCast(const stmt::Cast &S);
  void scanCall(const stmt::Call &Call);
  void scanUnseen(const stmt::Call &Call, llvm::ArrayRef<Argument> Inputs);
  /// The class of the object if a value is what an owner holds, as opposed to a
  /// part of that.
  const Class *ownedWhole(Term Value);
  void import(const Function &Callee, const stmt::Call &Call);

  void write(Term Address, const Type &Ty);
  void write(const Pointees &Places, const Changes &What);
  /// For a write by one of the function's own statements.
  void writeItself(const Pointees &Places, const Changes &What);
  /// A pointer is stored, cast or passed on, so whoever gets it may write.
  void letGo(Term Pointer);
  /// Unknown code may come to know the inputs that a value leads into.
  void sharePointers(const Argument &Value);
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
  Location Where;
  PointerFlow Pointers;
  /// What each variable is set to, null unless that is one plain assignment.
  /// It is filled when it is first needed.
  llvm::DenseMap<Term, Term> Definitions;
  bool Grew = false;
  /// The write being scanned counts in Effect::Own.
  bool WritesItself = true;
};

} // namespace invar

#endif
