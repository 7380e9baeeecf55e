// What was proved of each routine, and what was not, as Markdown.

#include "lsp/Hovers.h"

#include "invar/Report/Report.h"

#include "llvm/ADT/StringExtras.h"

namespace invar::lsp {
namespace {

constexpr std::size_t MostLines = 24;
constexpr std::array WorstFirst = {Verdict::Violated, Verdict::Undecided,
                                   Verdict::Proved};

struct Item {
  const Obligation *Subject;
  bool Suppressed;
};

/// The instantiations of one function.
struct Routine {
  const Function *First = nullptr;
  std::set<std::string> Signatures;
};

std::string asCode(llvm::StringRef Text) {
  std::string Fence = "`";
  while (Text.contains(Fence))
    Fence += '`';
  const llvm::StringRef Gap = Fence.size() > 1 ? " " : "";
  return (Fence + Gap + Text + Gap + Fence).str();
}

std::string asProse(llvm::StringRef Text) {
  std::string Escaped;
  for (const char Letter : Text) {
    if (llvm::StringRef("\\`*_<[&~").contains(Letter))
      Escaped += '\\';
    Escaped += Letter;
  }
  return Escaped;
}

std::string lineFor(const Item &Each) {
  const Obligation &Subject = *Each.Subject;
  const std::string Verdict = nameOf(Subject.Result).str();
  if (Subject.Result != Verdict::Proved)
    return "- **" + Verdict + "**" + (Each.Suppressed ? " (suppressed)" : "") +
           ": " + asProse(Subject.Message);
  return "- " + Verdict + ": " +
         (Subject.Clause.empty() ? "" : asCode(Subject.Clause) + " ") + "(" +
         infoOf(Subject.Kind).Name.str() + ")";
}

std::string countsOf(llvm::ArrayRef<Item> Items) {
  std::vector<std::string> Parts;
  for (const Verdict Result : WorstFirst)
    if (const auto Count = llvm::count_if(Items, [&](const Item &Each) {
          return Each.Subject->Result == Result;
        }))
      Parts.push_back(std::to_string(Count) + " " + nameOf(Result).str());
  return llvm::join(Parts, ", ");
}

std::string markdownFor(const Function &Subject, llvm::ArrayRef<Item> Items,
                        llvm::StringRef Caveat) {
  std::vector<std::string> Lines;
  for (const Verdict Result : WorstFirst)
    for (const Item &Each : Items)
      if (std::string Line = lineFor(Each);
          Each.Subject->Result == Result && !llvm::is_contained(Lines, Line))
        Lines.push_back(std::move(Line));
  if (const std::size_t All = Lines.size(); All > MostLines) {
    Lines.resize(MostLines);
    Lines.push_back("- and " + std::to_string(All - MostLines) + " more");
  }
  return asUtf8("**invar** " + asCode(Subject.Name) + ": " + countsOf(Items) +
                "\n\n" + llvm::join(Lines, "\n") + "\n" +
                (Caveat.empty() ? "" : "\n" + asProse(Caveat) + "\n"));
}

/// A lambda has the name of the function around it, but its own signature.
bool belongsTo(const Obligation &Subject, const Routine &Owner) {
  const Function &Around = *Owner.First;
  return Owner.Signatures.contains(Subject.Signature) ||
         (Around.Where.Caret <= Subject.Where.Caret &&
          Subject.Where.Caret <= Around.End.Caret &&
          Subject.Where.File == Around.Where.File);
}

} // namespace

std::vector<RoutineHover> describeRoutines(const Program &Unit,
                                           const Results &Found,
                                           const Mentions &Named, Places &Map) {
  llvm::StringMap<std::vector<Item>> ByName;
  for (const Obligation &Each : Found.Obligations)
    // That its assumptions are consistent is nothing that a routine promises.
    if (Each.Kind != Check::Contradiction || Each.Result != Verdict::Proved)
      ByName[Each.Routine].push_back({&Each, false});
  for (const SuppressedFinding &Each : Found.Suppressed)
    ByName[Each.Finding.Routine].push_back({&Each.Finding, true});

  std::map<std::uint64_t, Routine> Routines;
  for (const Function &Each : Unit.functions())
    if (Named.contains(Each.Where.Caret) && ByName.contains(Each.Name))
      Routines.try_emplace(Each.Where.Caret, Routine{&Each})
          .first->second.Signatures.insert(Each.Signature);

  std::vector<RoutineHover> Hovers;
  for (const auto &[Caret, Owner] : Routines) {
    std::vector<Item> Items = ByName.lookup(Owner.First->Name);
    std::erase_if(Items, [&](const Item &Each) {
      return !belongsTo(*Each.Subject, Owner);
    });
    if (Items.empty())
      continue;
    RoutineHover &Hover = Hovers.emplace_back();
    Hover.Markdown = markdownFor(*Owner.First, Items, Found.RuleCaveat);
    for (const Location &Where : Named.at(Caret))
      if (std::optional<llvm::lsp::Location> Place = Map.find(Where))
        Hover.Mentions.push_back(std::move(*Place));
  }
  return Hovers;
}

} // namespace invar::lsp
