// What each kind of statement does, in the steps of a machine.

#ifndef INVAR_EXEC_SEMANTICS_H
#define INVAR_EXEC_SEMANTICS_H

#include "invar/Exec/Machine.h"

namespace invar {

/// A visitor, so that a kind of statement without a meaning does not compile.
class Semantics : MachineView {
public:
  explicit Semantics(Machine &M) : MachineView(M) {}

  void operator()(const stmt::Assign &S);
  void operator()(const stmt::Choose &S);
  void operator()(const stmt::Allocate &S);
  void operator()(const stmt::Cast &S);
  void operator()(const stmt::Store &S);
  void operator()(const stmt::Fill &S);
  void operator()(const stmt::Copy &S);
  void operator()(const stmt::Retarget &S);
  void operator()(const stmt::Havoc &S);
  void operator()(const stmt::Release &S);
  void operator()(const stmt::Open &S);
  void operator()(const stmt::Publish &S);
  void operator()(const stmt::If &S);
  void operator()(const stmt::Block &S);
  void operator()(const stmt::Jump &S);
  void operator()(const stmt::Loop &S);
  void operator()(const stmt::Cleanup &S);
  void operator()(const stmt::Try &S);
  void operator()(const stmt::Throw &S);
  void operator()(const stmt::MayThrow &S) { M.mayThrow(S.Cause); }
  void operator()(const stmt::Stop &) { M.stop(); }
  void operator()(const stmt::Call &S) { M.call(S); }
  void operator()(const stmt::Quantify &S);
  void operator()(const stmt::Old &S);
  void operator()(const stmt::Assume &S) { M.assume(M.value(S.Condition)); }
  void operator()(const stmt::Require &S);
  void operator()(const stmt::Assert &S);
  void operator()(const stmt::Unmodelled &S);
  void operator()(const stmt::Disclose &S) { M.Shared.disclose(S.Assumption); }
  void operator()(const stmt::Milestone &) { Stack.back().Passed = true; }

private:
  void openFilledStorage(Term Bytes, const Region &Object);
  Region value(const Region &Expression);
  void branch(Term Condition, const Statements &Then, const Statements &Else);
};

/// Evaluates the operands of a call.
CallSite prepare(Machine &M, const stmt::Call &S);

} // namespace invar

#endif
