// Places in the user's source, and remarks attached to them.

#ifndef INVAR_IR_LOCATION_H
#define INVAR_IR_LOCATION_H

#include <cstdint>
#include <memory>
#include <string>

namespace invar {

struct Location {
  /// Null where there is no place.
  std::shared_ptr<const std::string> File;
  unsigned Line = 0;
  /// In bytes, from 1.
  unsigned Column = 0;
  /// Just past the text to underline; 0 if unknown.
  unsigned EndLine = 0, EndColumn = 0;
  /// The host compiler's own encoding of the caret and of the first and last
  /// token to underline. Only the frontend and the adapters interpret them.
  std::uint64_t Caret = 0, Begin = 0, End = 0;

  explicit operator bool() const { return File != nullptr; }
};

struct Note {
  Location Where;
  std::string Text;
};

/// Text to insert in front of a place.
struct FixIt {
  Location Where;
  std::string Insertion;
};

} // namespace invar

#endif
