// What each clause reads, and so whether it is local or remote.

#ifndef INVAR_RULE_FOOTPRINT_H
#define INVAR_RULE_FOOTPRINT_H

#include "invar/Analysis/Analysis.h"
#include "invar/Exec/Options.h"

namespace invar {

struct Footprint {
  /// Empty for a clause of INV_LOC.
  std::string RemoteBecause;
  /// The tags of all fields on the way to what it reads.
  std::set<std::int64_t> Fields;
  /// For each read of what the object owns, the tags on the way from it.
  std::set<std::vector<std::int64_t>> Paths;
  /// It has no model, so it may read anything.
  bool Unknown = false;
  /// It reads through a pointer to a scalar, which may be any field.
  bool BareScalars = false;
  /// It holds whatever the state is.
  bool Tautology = false;
  /// It reads through iterators that the object keeps into its own containers,
  /// and so also says that they lead there.
  bool Anchored = false;
  /// The code that makes it remote, where that is not the clause itself.
  std::optional<Note> Culprit;

  bool local() const { return RemoteBecause.empty(); }
};

using Footprints = std::map<const Clause *, Footprint>;

Footprints measureClauses(const Analysis &Known, const RuleOptions &Options);

} // namespace invar

#endif
