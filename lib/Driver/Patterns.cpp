// Globs of check names and of paths.

#include "invar/Driver/Patterns.h"

#include "invar/Report/Paths.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace invar {
namespace {

using llvm::StringRef;

/// Whether Pattern covers Items, where each Wildcard in it takes any number of
/// them. Only the last wildcard is ever retried, so the time is quadratic.
template <typename Globs, typename Sequence, typename Glob, typename Test>
bool covers(const Globs &Pattern, const Sequence &Items, Glob Wildcard,
            Test Matches) {
  std::size_t Next = 0, Item = 0;
  std::optional<std::pair<std::size_t, std::size_t>> Retry;
  while (Item < Items.size()) {
    const bool More = Next < Pattern.size();
    if (More && Pattern[Next] == Wildcard) {
      Retry = {++Next, Item};
    } else if (More && Matches(Pattern[Next], Items[Item])) {
      ++Next;
      ++Item;
    } else if (Retry) {
      Next = Retry->first;
      Item = ++Retry->second;
    } else {
      return false;
    }
  }
  while (Next < Pattern.size() && Pattern[Next] == Wildcard)
    ++Next;
  return Next == Pattern.size();
}

} // namespace

std::vector<StringRef> splitGlobs(StringRef List) {
  llvm::SmallVector<StringRef> Items;
  llvm::SplitString(List, Items, ",\n");
  std::vector<StringRef> Globs;
  for (const StringRef Item : Items)
    if (!Item.trim().empty())
      Globs.push_back(Item.trim());
  return Globs;
}

bool matchesName(StringRef Glob, StringRef Name) {
  return covers(Glob, Name, '*', std::equal_to<>());
}

PathPattern::PathPattern(StringRef Glob, StringRef Folder) {
  Base = Glob.starts_with("/") ? "/" : absolutePath(Folder);
  llvm::SmallVector<StringRef> Names;
  llvm::SplitString(Glob, Names, "/");
  if (Names.size() == 1 && Names[0] != "." && Names[0] != ".." &&
      !Glob.starts_with("/"))
    Parts.emplace_back("**");
  for (const StringRef Name : Names) {
    if (Parts.empty() && !Name.contains('*'))
      Base = absolutePath(StringRef(Base).rtrim('/').str() + "/" + Name.str());
    else if (Name != ".")
      Parts.push_back(Name.str());
  }
  Parts.emplace_back("**");
  RealBase = realPath(Base);
}

bool PathPattern::matchesBelow(StringRef Folder, StringRef File) const {
  const std::optional<StringRef> Rest =
      File == Folder ? StringRef() : pathWithin(Folder, File);
  if (!Rest)
    return false;
  llvm::SmallVector<StringRef> Names;
  llvm::SplitString(*Rest, Names, "/");
  return covers(Parts, Names, "**", matchesName);
}

bool PathPattern::matches(StringRef File) const {
  return matchesBelow(Base, absolutePath(File)) ||
         matchesBelow(RealBase, realPath(File));
}

} // namespace invar
