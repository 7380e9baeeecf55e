// What a routine may assume when it starts, and what its declaration promises.

#ifndef INVAR_RULE_ENTRYRULE_H
#define INVAR_RULE_ENTRYRULE_H

#include "Obligations.h"

namespace invar {

class EntryRule : RulePart {
public:
  explicit EntryRule(const RulePart &Base) : RulePart(Base) {}

  void enter();
  void assumeOnEntry();
  void checkDeclaration();
  void checkCallbackFree();
  /// For a routine that a subclass inherits from another file.
  void checkUnseen();

private:
  void checkDestructionAtExit();
  void assumeInvariants();
  void checkPreconditions();
  std::vector<Guard> boundAsserts();
  void doubtCounterexamples();
};

} // namespace invar

#endif
