// What names a finding from one run to the next, in any checkout.

#include "invar/Report/Identity.h"

#include "invar/Report/Paths.h"

#include "llvm/Support/Path.h"

namespace invar {

bool isInFile(const Location &Where) {
  return Where && Where.Line != 0 &&
         !(Where.File->starts_with('<') && Where.File->ends_with('>'));
}

std::string nameFromRoot(llvm::StringRef Root, llvm::StringRef RealFile) {
  std::string Upwards;
  do {
    if (const std::optional<llvm::StringRef> Rest = pathWithin(Root, RealFile))
      return Upwards + Rest->str();
    Upwards += "../";
    Root = llvm::sys::path::parent_path(Root);
  } while (Root.size() > 1);
  return RealFile.str();
}

FindingKey keyOf(const Obligation &Finding, llvm::StringRef Root,
                 SourceCache &Sources) {
  const std::string File =
      isInFile(Finding.Where)
          ? nameFromRoot(Root, Sources.realName(*Finding.Where.File))
          : "";
  return {asUtf8(File),
          asUtf8(Finding.Routine),
          asUtf8(Finding.Signature),
          infoOf(Finding.Kind).Name.str(),
          asUtf8(Finding.Clause),
          Finding.Result == Verdict::Undecided};
}

} // namespace invar
