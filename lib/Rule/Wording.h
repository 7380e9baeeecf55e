// Words each kind of goal. Nothing here has a bearing on a verdict.

#ifndef INVAR_RULE_WORDING_H
#define INVAR_RULE_WORDING_H

#include "invar/Exec/State.h"
#include "invar/Rule/Plan.h"
#include "invar/Rule/Task.h"

namespace invar {

inline constexpr const char *VerifiedElsewhere =
    "functions that are defined in other files are verified there";

inline constexpr const char *NoUndefinedBehaviour =
    "behaviour is never undefined: no signed overflow, null dereference or "
    "index out of range (--safety proves that)";

/// 'invariant "solvent"', or the condition itself if it has no tag.
std::string describe(const std::string &Kind, const Predicate &Condition);
/// "a Pool", "an Account".
std::string anObjectOf(const Class &Of);

/// Each goal comes without its claim, and without a place unless it has one of
/// its own.
class Wording {
public:
  Wording(const Task &Subject, const Plan &Rules)
      : Subject(Subject), Rules(Rules) {}

  std::string routineName() const;

  Goal creation(const Clause &Conjunct) const;
  Goal exit(const Clause &Conjunct, bool Throws) const;
  Goal argumentAtExit(const Clause &Conjunct, const Parameter &P,
                      bool Throws) const;
  Goal openedAtExit(const Clause &Conjunct, const Class &Of, bool Throws) const;
  Goal dependent(const Clause &Conjunct, const Class &Of) const;
  Goal lacksGuard(const Clause &Conjunct, const Clause &Guard) const;
  Goal postcondition(const Predicate &Post, const Function *Helper) const;
  Note remoteOnEntry(const Clause &Conjunct) const;
  Note outsideSlice(const Clause &Conjunct) const;
  Note unusableSource() const;
  static Note noOverrideCallsBack(const CallSite &Site);
  /// Declarations that make copies of rvalues, instead of moves that break
  /// them.
  std::vector<FixIt> forbidMoves() const;

  Goal precondition(const Predicate &Pre, const CallSite &Site) const;
  Goal leadingAssert(const Predicate &Assert, const CallSite &Site) const;
  Goal argument(const Clause &Conjunct, const Class &Of,
                const CallSite &Site) const;
  Goal target(const Clause &Conjunct, const CallSite &Site) const;
  /// Callee is null for unknown code.
  Goal callback(const Clause &Conjunct, const Watched &Object,
                const Function *Callee) const;
  Goal exportedCall(const Clause &Conjunct, const Class &Of,
                    const CallSite &Site) const;

  Goal leak(const Clause &Conjunct, const std::string &How, const Field &Member,
            bool Whole) const;
  Goal loopInvariant(const Predicate &Invariant, bool Entering) const;
  Goal hazard(Check Kind, const std::string &Text) const;
  Goal failingAssert(const Predicate &Condition) const;
  Goal contradiction() const;
  Goal addedPrecondition(const Predicate &Pre) const;
  /// Met is null if it is unknown code that breaks the promise.
  Goal brokenPromise(const Class *Met) const;
  /// "'take' {Does}", which cannot be decided.
  Goal unknown(const std::string &Does) const;

private:
  /// "'take' {Does} invariant X{Broken}".
  Goal about(Check Kind, std::string Entry, const Clause &Conjunct,
             const std::string &Does, const std::string &Broken) const;

  const Task &Subject;
  const Plan &Rules;
};

} // namespace invar

#endif
