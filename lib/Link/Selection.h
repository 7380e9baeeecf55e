// Chooses the records that make up the program of one file.

#ifndef INVAR_LINK_SELECTION_H
#define INVAR_LINK_SELECTION_H

#include "Project.h"

namespace invar::linking {

struct Choice {
  Node Record;
  /// It is verified with this file.
  bool Root = false;
  /// For each of its entry's Uses, the position of that choice.
  std::vector<unsigned> Uses;
  /// An override of it has had to be left out.
  bool LacksOverride = false;
};

struct Selection {
  /// The file's roots come first, in the order of its summary.
  std::vector<Choice> Chosen;
  /// What the program lacks, although its proofs would depend on it.
  std::vector<Lapse> Omissions;
};

Selection chooseRecords(const Project &All, unsigned File);

} // namespace invar::linking

#endif
