// Moves the elements of a range to other places in it, all at once.

#ifndef INVAR_LIBRARY_REARRANGE_H
#define INVAR_LIBRARY_REARRANGE_H

#include "Cursor.h"

namespace invar::library {

/// An arbitrary function on indices, new each time that it is reached.
class IndexMap {
public:
  explicit IndexMap(Model &M);
  Term operator()(Term Index) const;

private:
  Model &M;
  Operand Table;
};

/// Whether moving its elements about runs none of the user's code.
bool canRearrange(Model &M, const View &Elements);
/// The element at each index becomes the one that was at Source of it. Source
/// may only build terms.
void rearrange(Model &M, const View &Elements, AtIndex Source);
/// Rearranges by an arbitrary permutation, from each new index to the old one.
IndexMap permute(Model &M, const View &Elements);

} // namespace invar::library

#endif
