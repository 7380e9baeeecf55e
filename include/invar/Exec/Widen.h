// Turns the writes of one round or one call into a frame for all of them.

#ifndef INVAR_EXEC_WIDEN_H
#define INVAR_EXEC_WIDEN_H

#include "invar/Memory/History.h"

namespace invar {

/// Every result is free of terms that vary, and together the results cover the
/// write that they come from, whatever values those terms take.
class Widener {
public:
  /// Roots from FirstRoot on do not outlast the code, so they are left out.
  Widener(TermPool &Terms, unsigned FirstRoot,
          std::function<bool(Term)> TermVaries)
      : Terms(Terms), FirstRoot(FirstRoot), TermVaries(std::move(TermVaries)) {}

  std::vector<Damage> widen(const Damage &Write);

private:
  bool varies(Term Value) const { return Value && TermVaries(Value); }
  std::vector<Term> sidesOf(Term Address);
  Damage climb(Term Address, Damage Write) const;

  TermPool &Terms;
  unsigned FirstRoot;
  std::function<bool(Term)> TermVaries;
  llvm::DenseMap<Term, std::vector<Term>> Sides;
};

/// A frame leaves out new objects, but not the pointers that they hold: this
/// covers those of an object of the type, wherever it is.
std::vector<Damage> pointersInAny(const Type &Object, const Classes &Hierarchy,
                                  TermPool &Terms);

} // namespace invar

#endif
