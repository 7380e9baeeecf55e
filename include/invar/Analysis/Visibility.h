// Access specifiers and friends as selective exports.

#ifndef INVAR_ANALYSIS_VISIBILITY_H
#define INVAR_ANALYSIS_VISIBILITY_H

#include "invar/IR/Program.h"
#include "invar/Invariant.h"

#include <set>

namespace invar {

/// Who may use a member.
class INVAR_INVARIANT(!Public || Clients.empty()) Visibility {
public:
  static Visibility everyone() { return {}; }
  static Visibility of(const Class &Owner, Access Declared,
                       const Program &Unit);

  bool isPublic() const { return Public; }
  bool isEmpty() const { return !Public && Clients.empty(); }
  /// Client is a qualified name.
  bool admits(llvm::StringRef Client) const;
  bool within(const Visibility &Wider) const;
  Visibility intersect(const Visibility &Other) const;
  std::string describe() const;

private:
  bool Public = true;
  /// Qualified names. Each stands for all that is nested in it too.
  std::set<std::string> Clients;
};

/// V(r), V(clause) and INV / r.
class Exports {
public:
  explicit Exports(const Program &Unit);

  const Visibility &of(const Function &Routine) const;
  const Visibility &of(const Clause &Conjunct) const;
  bool inSlice(const Clause &Conjunct, const Function &Routine) const;

private:
  Visibility of(const Field &Member) const;

  const Program &Unit;
  std::multimap<const Field *, const Function *> Getters;
  mutable std::map<const Function *, Visibility> Routines;
  mutable std::map<const Clause *, Visibility> Clauses;
};

} // namespace invar

#endif
