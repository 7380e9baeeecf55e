// Where the parts of an object are, in bytes.

#ifndef INVAR_MEMORY_LAYOUT_H
#define INVAR_MEMORY_LAYOUT_H

#include "invar/IR/TermPool.h"
#include "invar/IR/Type.h"

namespace invar {

/// Each is missing where the layout is not known, as in a library model.
std::optional<std::int64_t> offsetOfBase(const Class &Whole, const Class &Base);
std::optional<std::int64_t> offsetOfField(const Class &Whole,
                                          const Field &Member);

/// With those of its bases.
std::vector<const Field *> allFields(const Class &Whole);

/// The bytes that Count objects take up; null if that is not known.
Term bytesOf(TermPool &Terms, Term Count, const Type &Ty);
/// Splits an offset into whole objects and the bytes that are left. Both are
/// linear in one Div at most, so that they add up to the very same term again.
std::pair<Term, Term> divideOffset(TermPool &Terms, Term Offset,
                                   std::uint64_t Size);
/// The first element of the array that Address is in, or else Address itself.
Term firstOf(TermPool &Terms, Term Address);

} // namespace invar

#endif
