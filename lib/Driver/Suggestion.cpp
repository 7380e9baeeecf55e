// Finds the closest word by edit distance.

#include "invar/Driver/Suggestion.h"

namespace invar {

std::string suggestion(llvm::StringRef Word,
                       llvm::ArrayRef<std::string> Choices) {
  const std::size_t Letters = Word.ltrim('-').size();
  // Two edits undo a swap of neighbours.
  std::size_t Best = 1 + (Letters < 4 ? 1 : std::max<size_t>(2, Letters / 4));
  std::string Result;
  for (const std::string &Choice : Choices) {
    std::size_t Distance = Word.edit_distance_insensitive(Choice);
    if (Letters >= 3 && llvm::StringRef(Choice).starts_with(Word))
      Distance = 1;
    if (Distance < Best) {
      Best = Distance;
      Result = "; did you mean '" + Choice + "'?";
    }
  }
  return Result;
}

} // namespace invar
