// The table of proof rules.

#ifndef INVAR_RULE_TABLE_H
#define INVAR_RULE_TABLE_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <cstdint>

namespace invar {

/// Which clauses an entry of a rule is about.
enum class Part : std::uint8_t {
  None,
  /// INV
  Whole,
  /// INV / r
  Slice,
  /// INV_LOC / r
  LocalSlice,
  /// INV_REM / r
  RemoteSlice,
};

/// B is before and A after; S is the supplier's side and C the client's.
struct Rule {
  /// As after --rule=.
  llvm::StringLiteral Name;
  llvm::StringLiteral Title;
  Part BS1, BS2, AS1, AS2, BC1, BC2, BC3, AC1, AC2;
  /// What every object may be taken to satisfy when a routine starts.
  Part Everyone;
  /// Objects whose clauses read what was written are checked too.
  bool Dependents;
  /// What it takes on trust, if it is not sound as it stands.
  llvm::StringLiteral Caveat;
};

llvm::ArrayRef<Rule> allRules();
/// Null if there is none of that name.
const Rule *findRule(llvm::StringRef Name);
/// The variant for a constructor.
Rule creation(Rule Base);
/// The variant for a routine that changes nothing.
Rule pure(Rule Base);

} // namespace invar

#endif
