// Writes clauses and contracts as functions, from their source text.

#ifndef INVAR_REPRO_CONDITIONS_H
#define INVAR_REPRO_CONDITIONS_H

#include "Draft.h"

namespace invar::repro {

/// Expressions for the target and the arguments of a call.
struct Actuals {
  /// Empty if there is none.
  std::string Target;
  std::vector<std::string> Arguments;
};

/// Defines a function that tells whether an object satisfies some clauses of
/// one class, and gives its name.
std::string writeClauses(Draft &Listing, llvm::StringRef Name,
                         llvm::ArrayRef<const Clause *> Clauses);

/// Gives an expression that tells whether some preconditions hold.
std::string writePreconditions(Draft &Listing, llvm::StringRef Name,
                               const Function &Routine,
                               llvm::ArrayRef<const Predicate *> Conditions,
                               const Actuals &Given);

/// Gives an expression that evaluates Call, and shows the fault if one of the
/// routine's postconditions is then false.
std::string writePostcondition(Draft &Listing, const Function &Routine,
                               const Predicate &Condition, const Actuals &Given,
                               const std::string &Call);

/// An expression that tells whether 'line' is that of an assert.
std::string isLineOf(const Location &Assert);

} // namespace invar::repro

#endif
