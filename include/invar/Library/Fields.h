// What the fields of the library's models are to a user.

#ifndef INVAR_LIBRARY_FIELDS_H
#define INVAR_LIBRARY_FIELDS_H

#include "invar/IR/Type.h"

namespace invar {

/// Whether users write the object for this member of it: 'p' for 'p.get()'.
bool isUnspoken(const Field &Member);
/// Whether its fields are those that a model file gives it.
bool isDescribed(const Class &Subject);
/// What users write for it after the object; missing for a library's private
/// state that no getter shows.
std::optional<std::string> publicName(const Field &Member);
/// Whether it is what converting the object to bool gives.
bool isTruthValue(const Field &Member);
/// Whether it holds the position in the array of a container's first element.
bool isFirstIndex(const Field &Member);
/// If Member stands for the characters of a string as a whole, the array that
/// holds them; otherwise null.
const Field *charactersBehind(const Field &Member);

} // namespace invar

#endif
