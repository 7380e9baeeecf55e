// The characters of strings, views, literals and C strings.

#ifndef INVAR_LIBRARY_TEXT_H
#define INVAR_LIBRARY_TEXT_H

#include "Cursor.h"

namespace invar::library {

struct Text {
  View Characters;
  /// Null if it is not known.
  Term Id = nullptr;
  std::optional<std::string> Literal;
};

/// Whether Source is a string, a view, a literal or a C string.
bool isTextual(const Operand &Source);
Text textOf(Model &M, const Operand &Source);
/// The characters that the arguments of a string's member name: a text, a part
/// of one, or one character.
Text textOf(Model &M, Operands Source, const Type *Character);
Term contentId(Model &M, const Operand &Object);
/// Gives a string or a view the id of its characters, or a new one if null.
void setContentId(Model &M, const Operand &Object, Term Id);
/// The caller may now write a string's characters.
void exposeCharacters(Model &M, const Operand &Object);
Term textEqual(Model &M, const Text &Left, const Text &Right);
Term textLess(Model &M, const Text &Left, const Text &Right);

} // namespace invar::library

#endif
