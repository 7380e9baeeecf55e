// Where the pointers of a body may point, and which of them get out.

#ifndef INVAR_ANALYSIS_POINTERFLOW_H
#define INVAR_ANALYSIS_POINTERFLOW_H

#include "invar/Analysis/Effects.h"

namespace invar {

inline Pointees anywhere() { return {{Origin{}, {}}}; }

/// Where the target of a virtual call on an owned object is stored.
inline constexpr Origin AsTarget{Origin::Kind::Anywhere, 1};

/// The tag of an At; one that is computed is that of an element.
inline std::int64_t tagOf(Term Address) {
  Term Tag = Address->operand(1);
  return Tag->isConstant() ? static_cast<std::int64_t>(Tag->Value) : ElementTag;
}

inline bool mayBeInNoField(const std::set<std::int64_t> &Tags) {
  return Tags.empty() || Tags.contains(ElementTag);
}

/// Whether Into has grown.
bool merge(Pointees &Into, const Pointees &More);

/// Ignores the order of statements: a pointer may be all that it is ever given.
class PointerFlow {
public:
  PointerFlow(Effects &All, const Function &Routine, Effect &Summary,
              const Location &Where);

  /// Whether an address is plainly that of a raw pointer that is an owner.
  bool namesOwner(Term Cell) const;
  Pointees pointees(Term Address);
  Pointees stored(const Pointees &Places);
  Pointees reachable(Pointees Places);
  /// A callee's pointees, as its caller sees them.
  Pointees translate(const Pointees &Theirs, llvm::ArrayRef<Pointees> Inputs);

  void define(Term Variable, const Pointees &Value);
  /// A pointer is stored at some places.
  void flow(const Pointees &Places, const Pointees &Value, bool Writable);
  void expose(const Pointees &Value, bool Writable);
  /// Storage in or owned by the locals among From comes to belong to To.
  void handOver(const Pointees &From, const Pointees &To);

  /// Whether the function's effect has grown, and what its locals may hold.
  bool Grew = false, LocalsGrew = false;

private:
  Pointees withNewOwners(Pointees Value);

  Effects &All;
  Effect &Summary;
  /// The statement that is being scanned.
  const Location &Where;
  llvm::DenseMap<Term, Pointees> Variables;
  /// For each local, the pointers in it, and where its storage ends up.
  std::map<unsigned, Pointees> Contents, NewOwners;
};

} // namespace invar

#endif
