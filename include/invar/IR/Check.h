// The kinds of finding.

#ifndef INVAR_IR_CHECK_H
#define INVAR_IR_CHECK_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <cstdint>

namespace invar {

enum class Check : std::uint8_t {
  Exit,
  Creation,
  Argument,
  MovedFrom,
  Opened,
  Dependent,
  Callback,
  Target,
  Precondition,
  Postcondition,
  LoopInvariant,
  Export,
  CallbackFree,
  Leak,
  Contradiction,
  UndefinedClause,
  Overflow,
  Null,
  Bounds,
  Assert,
  Undecided,
};

struct CheckInfo {
  Check Id;
  /// Stable: "invar-exit".
  llvm::StringLiteral Name;
  llvm::StringLiteral Summary;
  /// What to do about it, in Markdown.
  llvm::StringLiteral Remedy;
};

llvm::ArrayRef<CheckInfo> allChecks();
const CheckInfo &infoOf(Check Id);

} // namespace invar

#endif
