// Writes the call of the routine, after building its target and arguments.

#ifndef INVAR_REPRO_INVOCATION_H
#define INVAR_REPRO_INVOCATION_H

#include "StandIns.h"
#include "State.h"

namespace invar::repro {

struct Invocation {
  /// An expression.
  std::string Call;
  Actuals Given;
  /// The object that the routine runs for; empty if there is none.
  Place Current;
};

Invocation writeInvocation(Draft &Listing, const Witness &Found,
                           StateWriter &State, StandIns &Others);

/// Whether something throws on the path, for one of the named causes.
bool happens(const Witness &Found, llvm::StringRef Cause);
/// Whether an allocation throws on the path.
bool failsToAllocate(const Witness &Found);

/// Declares a function by its symbol, with its target as a first parameter
/// called 'self_'. Gives what a declaration has after the name.
std::string declareSymbol(Draft &Listing, const Function &Routine,
                          const std::string &Name);

/// Each as its parameter takes it: with std::move, unless that is an lvalue.
std::vector<std::string> passed(const Function &Routine,
                                std::vector<std::string> Arguments);

} // namespace invar::repro

#endif
