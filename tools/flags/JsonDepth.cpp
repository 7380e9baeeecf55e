// Counts the brackets outside strings.

#include "flags/JsonDepth.h"

namespace invar {

bool nestsTooDeeply(llvm::StringRef Json) {
  constexpr int Deepest = 100;
  int Depth = 0;
  bool InString = false;
  for (std::size_t I = 0; I < Json.size() && Depth <= Deepest; ++I) {
    if (Json[I] == '"')
      InString = !InString;
    else if (InString)
      I += Json[I] == '\\' ? 1 : 0;
    else if (Json[I] == '[' || Json[I] == '{')
      ++Depth;
    else if (Json[I] == ']' || Json[I] == '}')
      --Depth;
  }
  return Depth > Deepest;
}

} // namespace invar
