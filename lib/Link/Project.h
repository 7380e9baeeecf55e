// What the summaries of a project say when they are put side by side.

#ifndef INVAR_LINK_PROJECT_H
#define INVAR_LINK_PROJECT_H

#include "Catalog.h"

#include "invar/Link/Linker.h"

#include <unordered_map>
#include <unordered_set>

namespace invar::linking {

/// One entry of one file.
struct Node {
  unsigned File = 0, Index = 0;

  Node sibling(unsigned Other) const { return {File, Other}; }
  auto operator<=>(const Node &) const = default;
};

/// The same for the entries, in any file, of one class, function or global.
using Key = std::uint64_t;

/// What all files together know of a class, function or global.
struct Dossier {
  /// One for each different definition.
  std::vector<Node> Definitions;
  /// Files have different ideas of it.
  bool Divergent = false;
  /// It has an annotation or leads to one, so it may have obligations.
  bool Relevant = false;
  Access Declared = Access::Private;
  const Place *AddressTaken = nullptr;
  /// One entry for each function that overrides it.
  std::vector<Node> Overriders;
};

/// What belongs to one definition of a class, from all files.
struct Household {
  std::vector<Node> Insiders, Refinements;
};

class Project {
public:
  explicit Project(std::vector<LinkInput> Inputs);

  const Entry &operator[](Node Which) const {
    return entriesOf(Which.File)[Which.Index];
  }
  llvm::ArrayRef<Entry> entriesOf(unsigned File) const {
    return Inputs[File].Contents.catalog().Entries;
  }
  Key keyOf(Node Which) const;
  /// Two definitions of a class can stand for each other if these are equal.
  std::uint64_t shapeOf(Node Class) const;
  const Dossier &about(Node Which) const {
    return *Dossiers[Which.File][Which.Index];
  }
  const Household &householdOf(Node Class) const;
  /// The file's own entry for something, if it has one.
  std::optional<Node> find(unsigned File, Node Which) const;
  /// The definitions of a function that keep what a declaration promises.
  llvm::SmallVector<Node, 1> definitionsFor(Node Declaration) const;

  /// Why a declaration that has definitions cannot be given one.
  Lapse unlinked(Node Declaration) const;
  bool sameRule(unsigned File, unsigned Other) const {
    return Inputs[File].Rule == Inputs[Other].Rule;
  }

  /// The routines that are verified with a file.
  llvm::ArrayRef<unsigned> rootsOf(unsigned File) const { return Roots[File]; }
  /// Those of its omissions that no other file makes good or has reported, and
  /// the annotations on which it differs from other files.
  llvm::ArrayRef<Lapse> omissionsOf(unsigned File) const {
    return Omissions[File];
  }
  /// The classes whose clauses a file answers for without naming them.
  llvm::ArrayRef<Node> dependentsOf(unsigned File) const;
  std::vector<Lapse> undefinedRoutines() const;

private:
  void forEachNode(llvm::function_ref<void(Node, const Entry &)> Visit) const;
  void enter(Node Which, const Entry &Item);
  void gatherHouseholds();
  void spreadRelevance();
  std::vector<bool> findDivergent(unsigned File, bool WithPrivate) const;
  std::unordered_set<unsigned> findStrandedBases(unsigned File) const;
  void shareOutRoutines();
  void shareOutOmissions();
  void findDisagreements();

  std::vector<LinkInput> Inputs;
  std::unordered_map<Key, Dossier> ByKey;
  /// For each file, by position and by key.
  std::vector<std::vector<Dossier *>> Dossiers;
  std::vector<std::unordered_map<Key, unsigned>> Positions;
  std::unordered_map<std::uint64_t, Household> Households;
  std::vector<Node> RemoteClasses;
  std::vector<std::vector<unsigned>> Roots;
  std::vector<std::vector<Lapse>> Omissions;
};

/// Marks all that lead to a marked entry through what they use.
void markUsers(llvm::ArrayRef<Entry> Entries, std::vector<bool> &Marked);

} // namespace invar::linking

#endif
