// Reads the arguments of an algorithm, in its iterator or its ranges form.

#ifndef INVAR_LIBRARY_ALGORITHM_H
#define INVAR_LIBRARY_ALGORITHM_H

#include "Cursor.h"

namespace invar::library {

/// Takes the range at once. Arguments that are left at the end reject the call.
class Algorithm {
public:
  explicit Algorithm(Model &M);
  Algorithm(const Algorithm &) = delete;
  ~Algorithm() { M.accept(Rest.empty()); }

  View takeRange();
  Operand take();
  std::optional<Operand> takeOptional();
  /// Takes a value, or a predicate if the name says so; then a projection.
  void takeTest();
  /// Takes a comparison and a projection, both optional.
  void takeOrdering();

  /// An element as the iterator yields it: for a bit, a proxy.
  Operand yielded(const Operand &Element);
  Operand project(const Operand &Element);
  Term passes(const Operand &Element);
  /// On projected operands, with Default if no comparison was given.
  Term related(llvm::StringRef Default, const Operand &Left,
               const Operand &Right);
  /// On elements.
  Term precedes(const Operand &Left, const Operand &Right);
  /// Whether no element goes before an earlier one.
  Term isSorted(const View &Elements);
  /// An index of the elements, or with OrEnd their end, that is not worked out.
  /// Without any element it is their end.
  Term anyIndex(const View &Elements, bool OrEnd);
  /// Gives the iterator at an index, or the subrange from there to the end.
  void givePosition(Term Index);
  /// Follows a model that does not compare as often as the library does, and
  /// forgets what the side effects of Compare have left.
  void forgetEffects(ForIndex Compare);
  /// Likewise for precedes.
  void forgetOrderingEffects();
  /// Whether the value that is sought is an element, or a member of one.
  Term seeksOwnElement();
  /// Whether calling the predicate may change the predicate itself.
  bool predicateHasState();

  Model &M;
  Operands Rest;
  View Input;

private:
  std::optional<Operand> Sought, Callable, Projection;
};

} // namespace invar::library

#endif
