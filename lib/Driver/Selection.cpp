// Which findings the user wants to see.

#include "invar/Driver/Selection.h"

#include "NoLint.h"

#include "invar/Report/Report.h"

namespace invar {
namespace {

void explainOpenBlock(Obligation &Finding, unsigned Line) {
  const std::string Text = "the NOLINTBEGIN on line " + std::to_string(Line) +
                           " has no matching NOLINTEND, so it has no effect";
  if (Finding.Notes.empty() || Finding.Notes.back().Text != Text)
    Finding.Notes.push_back({Finding.Where, Text});
}

} // namespace

bool wantsFile(llvm::StringRef File, const Options &Chosen) {
  auto Matches = [&](const PathPattern &Each) { return Each.matches(File); };
  return (Chosen.Included.empty() || llvm::any_of(Chosen.Included, Matches)) &&
         llvm::none_of(Chosen.Excluded, Matches);
}

bool wantsCheck(llvm::StringRef Name, const Options &Chosen) {
  for (llvm::StringRef Glob : llvm::reverse(Chosen.Checks)) {
    const bool Off = Glob.consume_front("-");
    if (matchesName(Glob.ltrim(), Name))
      return !Off;
  }
  return true;
}

void select(Results &Found, const Options &Chosen, SourceCache &Sources) {
  llvm::StringMap<NoLintComments> Comments;
  suppress(Found, [&](Obligation &Finding) -> std::optional<Suppression> {
    const llvm::StringRef Name = checkName(Finding);
    if (!wantsCheck(Name, Chosen))
      return Suppression::Checks;
    if (!Finding.Where)
      return std::nullopt;
    const std::string &File = *Finding.Where.File;
    if (!wantsFile(File, Chosen))
      return Suppression::Path;
    const NoLintComments &InFile =
        Comments.try_emplace(File, File, Sources).first->second;
    if (InFile.silences(Name, Finding.Where.Line))
      return Suppression::Comment;
    if (const auto Line = InFile.openBlock(Name, Finding.Where.Line))
      explainOpenBlock(Finding, *Line);
    return std::nullopt;
  });
}

} // namespace invar
