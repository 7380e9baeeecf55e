// Ways to an object's fields that the types of the IR do not show.

#ifndef INVAR_FRONTEND_LOWER_ESCAPES_H
#define INVAR_FRONTEND_LOWER_ESCAPES_H

#include "Unit.h"

#include "invar/IR/Builder.h"

namespace invar::lowering {

/// Publishes the fields that a value opens to its holder. Whether that is a
/// leak then depends on what the clauses read.
class Escapes {
public:
  /// Declared is null where the code is not that of a function.
  Escapes(UnitLowering &Host, Builder &Code, const Function &Subject,
          const FunctionDecl *Declared)
      : Host(Host), Code(Code), Subject(Subject), Declared(Declared) {}

  /// If Node yields a non-public base, or a pointer to a non-public member.
  void evaluated(const Expr &Node, Term Value);
  /// The mutable members behind a pointer to const that gets out.
  void mutableParts(const Argument &Pointer, bool Certain);

private:
  void publish(Term Object, ArrayRef<const Field *> Members, bool Certain,
               StringRef What);

  UnitLowering &Host;
  Builder &Code;
  const Function &Subject;
  const FunctionDecl *Declared;
};

} // namespace invar::lowering

#endif
