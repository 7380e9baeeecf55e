// What has been inferred of a helper that is not followed.

#ifndef INVAR_RULE_CONTRACT_H
#define INVAR_RULE_CONTRACT_H

#include "invar/IR/Program.h"

namespace invar {

/// An integer that a call starts or ends with.
struct Quantity {
  enum class Kind : std::uint8_t {
    Zero,
    /// The value of Input, which is a parameter.
    Parameter,
    /// What the call adds to Member of Input; without one, to Input's pointee.
    Change,
    Result,
  };

  Kind Is = Kind::Zero;
  Term Input = nullptr;
  const Field *Member = nullptr;
  const Type *Ty = nullptr;
};

/// Relates the end of a call to its start.
struct Relation {
  enum class Premise : std::uint8_t {
    None,
    /// Conjunct held at the start.
    Itself,
    /// All local clauses of the objects that the helper works on did.
    Invariant,
  };

  Premise Given = Premise::None;
  /// If set, the relation is that this holds of Input at the end.
  const Clause *Conjunct = nullptr;
  Term Input = nullptr;
  /// Otherwise it is that Left <= Right + Slack.
  Quantity Left, Right;
  Integer Slack = Integer(0);

  bool needsResult() const {
    return Left.Is == Quantity::Kind::Result ||
           Right.Is == Quantity::Kind::Result;
  }
};

/// Holds wherever the helper's preconditions do, and all objects that it meets
/// but does not work on satisfy their local clauses.
struct HelperContract {
  /// The objects that it works on must satisfy theirs as well.
  bool NeedsInvariant = false;
  /// The obligations in its body are proved, and bring no routine to be
  /// verified.
  bool Discharged = false;
  std::vector<Relation> Ensures;
  std::vector<std::string> Assumptions;
  /// Following it would prove no more: all that is left open has no model.
  bool Final = true;
};

/// The inputs whose objects an unqualified call may find, and leave, broken.
std::vector<std::pair<Term, const Class *>> workedOn(const Function &Helper);

} // namespace invar

#endif
