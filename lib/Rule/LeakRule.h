// Whether what a clause reads is handed out.

#ifndef INVAR_RULE_LEAKRULE_H
#define INVAR_RULE_LEAKRULE_H

#include "Obligations.h"

namespace invar {

class LeakRule : RulePart {
public:
  explicit LeakRule(const RulePart &Base) : RulePart(Base) {}

  /// Checks all pointers in and behind a value. How is "returns", "gives 'f'".
  void handOut(const Argument &Value, const std::string &How, Term When);
  /// Into is the cell that takes the pointer, if it is stored.
  void check(const Argument &Pointer, const std::string &How, Term When,
             Term Into = nullptr);

  /// A callee that takes an object as a library base knows no invariant of it.
  void checkLibraryBases(const CallSite &Site, Term When);
  /// Nor need one in another file that takes a base with public fields.
  void checkPlainBases(const CallSite &Site);
  /// Follows the pointers that a callee in sight keeps or returns back into its
  /// inputs. One that ChecksItself reports the leaks of its own object.
  void passPointersOn(const CallSite &Site, const Approximation &Inexact,
                      bool ChecksItself);

private:
  /// The parts of its owner that a pointer kept in an object may point to.
  std::vector<Enclosing> selfPointed(const Argument &Pointer);
  std::vector<Enclosing> libraryBase(const Argument &Pointer);

  bool isPrivateNode(Term Cell, const Enclosing &Outer) const;
  bool grantsWrite(const Argument &Pointer,
                   llvm::ArrayRef<std::int64_t> Beyond) const;
};

} // namespace invar

#endif
