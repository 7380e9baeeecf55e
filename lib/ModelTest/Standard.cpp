// The subjects that test the standard library's models.

#include "invar/ModelTest/Subject.h"

namespace invar::modeltest {

llvm::Expected<Catalogue> Catalogue::standard() {
  static constexpr std::pair<const char *, const char *> Files[] = {
#include "Subjects.inc"
  };
  Catalogue All;
  for (const auto &[Name, Text] : Files)
    if (llvm::Error Bad = All.read(Text, Name).takeError())
      return Bad;
  return All;
}

} // namespace invar::modeltest
