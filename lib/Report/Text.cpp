// Findings and the closing line as plain text.

#include "invar/Report/Formats.h"

#include "llvm/ADT/StringExtras.h"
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
