// Findings and the closing line as plain text.

#include "invar/Report/Formats.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/FormatVariadic.h"

namespace invar {
namespace {

std::string prefix(const Location &Where) {
  return Where ? placeOf(Where) + ": " : "";
}

std::string nameOrCount(llvm::ArrayRef<std::string> Files) {
  return Files.size() == 1 ? Files.front()
                           : std::to_string(Files.size()) + " files";
}

/// What the findings that one change would mend have in common. Empty for a
/// finding that stands alone.
std::string causeOf(const Obligation &Item) {
  if (Item.Result == Verdict::Undecided && !Item.Notes.empty() &&
      Item.Notes.front().Where)
    return prefix(Item.Notes.front().Where) + Item.Notes.front().Text;
  if (Item.Result != Verdict::Violated)
    return "";
  if (Item.Kind == Check::Callback)
    return prefix(Item.Where) + "a call in " + Item.Routine;
  const auto [Class, Name] = llvm::StringRef(Item.Routine).rsplit("::");
  if (Item.Kind == Check::MovedFrom &&
      (Name == "operator=" || namesRoutine(Name, Class)))
    return "the moves of " + Class.str();
  return "";
}

} // namespace

std::string placeOf(const Location &Where) {
  if (!Where)
    return "";
  return llvm::formatv("{0}:{1}:{2}", *Where.File, Where.Line, Where.Column);
}

std::string headline(const Obligation &Finding) {
  return llvm::formatv("{0} [{1}]", Finding.Message, checkName(Finding));
}

std::string describe(const FixIt &Fix) {
  llvm::SmallVector<llvm::StringRef> Words;
  llvm::SplitString(Fix.Insertion, Words);
  return "insert '" + llvm::join(Words, " ") + "'";
}

void printFinding(const Obligation &Finding, llvm::raw_ostream &Out,
                  unsigned Indent) {
  Out.indent(Indent) << prefix(Finding.Where)
                     << "warning: " << headline(Finding) << '\n';
  for (const Note &Each : Finding.Notes)
    Out.indent(Indent) << prefix(Each.Where) << "note: " << Each.Text << '\n';
  for (const FixIt &Fix : Finding.Fixes)
    Out.indent(Indent) << prefix(Fix.Where) << "note: " << describe(Fix)
                       << '\n';
}

std::vector<Obligation> foldCauses(llvm::ArrayRef<Obligation> Findings) {
  std::vector<Obligation> Folded;
  llvm::StringMap<std::size_t> Firsts;
  for (const Obligation &Item : Findings) {
    if (const std::string Cause = causeOf(Item); !Cause.empty())
      if (const auto [First, New] = Firsts.try_emplace(Cause, Folded.size());
          !New) {
        Folded[First->second].Notes.push_back(
            {Item.Where, "likewise, " + Item.Message});
        continue;
      }
    Folded.push_back(Item);
  }
  return Folded;
}

void printAssumptions(const Report &Run, llvm::raw_ostream &Out) {
  if (Run.tally().Proved != 0)
    for (const std::string &Assumption : Run.results().Assumptions)
      Out << "invar: assumed: " << Assumption << '\n';
}

void printClosing(const Report &Run, llvm::raw_ostream &Out) {
  if (!Run.results().RuleCaveat.empty())
    Out << "invar: " << Run.results().RuleCaveat << '\n';
  if (const auto &Members = Run.results().Uninstantiated; !Members.empty())
    Out << "invar: " << Members.size()
        << (Members.size() == 1 ? " member is" : " members are")
        << " never instantiated, so not verified: " << llvm::join(Members, ", ")
        << '\n';
  const Tally Count = Run.tally();
  Out << "invar: " << Count.Proved << " proved, " << Count.Violated
      << " violated, " << Count.Undecided << " undecided";
  if (Count.Suppressed != 0)
    Out << ", " << Count.Suppressed << " suppressed";
  if (!Run.Unannotated.empty())
    Out << "; no annotations in " << nameOrCount(Run.Unannotated);
  if (!Run.Failed.empty())
    Out << "; could not check " << nameOrCount(Run.Failed);
  Out << '\n';
}

} // namespace invar
