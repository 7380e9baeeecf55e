// Runs IR on concrete inputs, so that lowering can be compared with a compiler.
// It shares nothing with the verifier but the folding of constant terms.

#ifndef INVAR_IR_INTERPRETER_H
#define INVAR_IR_INTERPRETER_H

#include "invar/IR/Program.h"

namespace invar {

struct Execution {
  enum class End : std::uint8_t {
    Returns,
    Throws,
    /// As by abort(), a failed assert or an exception in a noexcept function.
    Stops,
    /// A stmt::Require fails.
    Undefined,
    /// A stmt::Assume is false, or a value does not fit the type that it is
    /// stored as. The verifier would prove anything from there on.
    Contradiction,
    /// The IR does not say what happens, or the interpreter cannot follow it.
    CannotRun,
  };

  End How = End::Returns;
  /// The integer that is returned, if any; or else the reason for the end.
  std::string Detail;
};

/// Runs a function whose parameters are integers, in a memory where nothing is
/// set. Allocations succeed. Where the IR allows several values, as for the
/// capacity of a vector, the run takes one of them.
Execution interpret(const Function &Entry, llvm::ArrayRef<Integer> Arguments,
                    unsigned MostSteps = 1000000);

} // namespace invar

#endif
