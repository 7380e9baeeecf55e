// What a callee that is in sight may write, where its body is not followed.

#ifndef INVAR_RULE_CALLEEFRAMES_H
#define INVAR_RULE_CALLEEFRAMES_H

#include "invar/Exec/Machine.h"
#include "invar/Rule/Plan.h"

namespace invar {

/// Runs each callee once on unknown inputs, and widens its journal into regions
/// that depend only on those and on the memory that it starts in. A cycle is
/// run until nothing grows. Where that fails, the frame is "anything".
class CalleeFrames {
public:
  explicit CalleeFrames(const Plan &Rules) : Rules(Rules) {}

  /// Covers all that the call may do to memory.
  Summary summarise(Machine &M, const CallSite &Site,
                    const Approximation &Inexact);
  /// Whether the call gives a callee a way to write what a clause reads.
  bool getsReadPart(Machine &M, const CallSite &Site) const;
  /// The fields that the callee names, that no pointer from outside is taken to
  /// lead into, and that one does lead into at this call.
  std::set<std::int64_t> lentFields(Machine &M, const CallSite &Site) const;
  /// What a call adds to a field of its object, if that is a constant.
  std::optional<Integer> stepOf(const Function &Callee, const Field &Member);

private:
  struct Frame {
    /// Owns the terms.
    std::shared_ptr<Problem> Scratch;
    Bindings Inputs;
    bool Anything = false;
    std::vector<Damage> Writes;
    std::vector<Area> Moves;
    /// The fields that it makes pointers into.
    std::set<std::int64_t> PointedInto;
    std::map<const Field *, Integer> Steps;
    /// It is being worked out, and a recursive call has relied on it.
    bool Open = false, Used = false;
  };
  using Key = std::pair<const Function *, std::set<std::int64_t>>;

  const Frame &frameOf(const Key &Which);
  static bool covers(const Frame &Earlier, const Frame &Later);
  Frame observe(const Key &Which);
  void instantiate(const Frame &Theirs, Machine &M, const CallSite &Site,
                   Summary &Into) const;

  const Plan &Rules;
  std::map<Key, Frame> Frames;
  /// In the order in which they were finished.
  std::vector<Key> Finished;
  unsigned Depth = 0;
};

} // namespace invar

#endif
