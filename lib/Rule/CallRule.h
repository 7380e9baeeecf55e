// The client's side of the rule: what any call proves before and assumes after.

#ifndef INVAR_RULE_CALLRULE_H
#define INVAR_RULE_CALLRULE_H

#include "Obligations.h"

namespace invar {

/// A check before a call, which applies only if the callee meets the object.
struct Deferred {
  Watched Object;
  Term Holds;
  std::optional<std::size_t> Goal;
  /// That the callee does meet it; null until that is settled.
  Term Reached = nullptr;
};

/// Slice is the routine whose clauses must hold, or null for all clauses.
class CallRule : RulePart {
public:
  explicit CallRule(const RulePart &Base) : RulePart(Base) {}

  void checkPreconditions(const CallSite &Site, bool WithAsserts);
  /// BC2 and BC3.
  void checkInputs(const CallSite &Site, Term When);
  void checkExport(const CallSite &Site, const Function *Slice, bool CallsOut,
                   Term When);
  /// BC1, for the current and opened objects that the callee may reach.
  std::vector<Deferred>
  checkWatched(const CallSite &Site, const Function *Slice, bool CallsOut,
               llvm::function_ref<Term(const Watched &)> When);
  /// That an object of a callee on the stack has passed its checks. The
  /// callee's own proof does not show that where it may have known the call's
  /// target.
  Term heldForCallee(const CallSite &Site, const Watched &Object,
                     llvm::ArrayRef<Deferred> Checks);
  /// Settles deferred checks by the encounters since From. True if none is
  /// left.
  bool settle(llvm::MutableArrayRef<Deferred> Checks, std::size_t From,
              bool Final);
  void meetInputs(const CallSite &Site, Term When);

  /// AC1 and AC2.
  void assumeAfterCall(const CallSite &Site, Term When);
  /// The AC1 that assumeAfterCall has left for when a constructor returns.
  void assumeAfterCreation(const CallSite &Site);
  void forgetCreation() { Created = nullptr; }
  void openInputs(const CallSite &Site, bool Arguments);
  /// Makes what a callee may have moved from arbitrary. False if there is none.
  bool spoilSources(const CallSite &Site);
  /// Under Strong, an object made by the routine may depend on what it writes.
  void watchDependent(const CallSite &Site);
  /// A routine that has destroyed its object and built it anew answers for it
  /// again.
  void resumeCurrent(const CallSite &Site);

  /// The call relies on the callee's being verified on its own.
  void noteCallee(const CallSite &Site, Task::Role As,
                  bool NeedsInvariant = false);
  /// For 'invar explain'. Null unless the call is in the routine's own code.
  CallRecord *record(const CallSite &Site, bool Qualified, bool CallbackFree,
                     std::string Reason);

private:
  bool mayReach(const CallSite &Site, const Watched &Object, bool CallsOut);
  std::optional<Deferred> checkClause(const CallSite &Site,
                                      const Function *Slice,
                                      const Watched &Object,
                                      const Applicable &Which, bool CallsOut,
                                      Term When);
  const Function &outermostCallee() const;

  Term Created = nullptr;
};

} // namespace invar

#endif
