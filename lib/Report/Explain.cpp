// How each routine was verified, for a person to read.

#include "invar/Report/Formats.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"

namespace invar {
namespace {

using Goals = std::vector<const Obligation *>;

constexpr unsigned LabelWidth = 12, VerdictWidth = 11;
/// A wider table is continued below.
constexpr std::size_t FactsPerTable = 16;

std::string numbered(char Letter, std::size_t Index) {
  return Letter + std::to_string(Index + 1);
}

bool sameFact(const UsedFact &A, const UsedFact &B) {
  return A.Entry == B.Entry && A.Text == B.Text &&
         placeOf(A.Where) == placeOf(B.Where);
}

bool lists(llvm::ArrayRef<UsedFact> Facts, const UsedFact &Wanted) {
  return llvm::any_of(
      Facts, [&](const UsedFact &Each) { return sameFact(Each, Wanted); });
}

class Explainer {
public:
  explicit Explainer(llvm::raw_ostream &Out) : Out(Out) {}

  void clauses(llvm::ArrayRef<ClauseSummary> Clauses);
  void routine(llvm::StringRef Name, llvm::StringRef Signature,
               const RoutineSummary *Summary, const Goals &Owed);
  void assumptions(llvm::ArrayRef<std::string> Assumptions);

private:
  void list(llvm::StringRef Label, llvm::ArrayRef<std::string> Lines);
  void call(const CallSummary &Call);
  void obligations(const Goals &Owed);
  void facts(const Goals &Owed);
  void table(const Goals &Owed, llvm::ArrayRef<UsedFact> Columns,
             std::size_t First, unsigned Width);
  std::string at(const Location &Where) const;

  llvm::raw_ostream &Out;
  /// Places in the file of the routine at hand are shown by line alone.
  Location Home;
};

std::string Explainer::at(const Location &Where) const {
  if (!Where)
    return "";
  if (Home && *Home.File == *Where.File)
    return "  (line " + std::to_string(Where.Line) + ")";
  return "  (" + placeOf(Where) + ")";
}

void Explainer::list(llvm::StringRef Label, llvm::ArrayRef<std::string> Lines) {
  Out << "  " << llvm::left_justify(Label, LabelWidth)
      << (Lines.empty() ? "none" : Lines.front()) << '\n';
  for (std::size_t I = 1; I < Lines.size(); ++I)
    Out.indent(2 + LabelWidth) << Lines[I] << '\n';
}

void Explainer::clauses(llvm::ArrayRef<ClauseSummary> Clauses) {
  llvm::MapVector<llvm::StringRef, std::vector<const ClauseSummary *>> Classes;
  for (const ClauseSummary &Clause : Clauses)
    Classes[Clause.Class].push_back(&Clause);
  for (const auto &[Class, Members] : Classes) {
    Out << "class " << Class << '\n';
    for (const ClauseSummary *Clause : Members) {
      Out << "  ";
      if (!Clause->Tag.empty())
        Out << '"' << Clause->Tag << "\": ";
      Out << Clause->Text << at(Clause->Where) << "\n    visible to "
          << Clause->Visibility << "; " << (Clause->Local ? "local" : "remote");
      if (!Clause->RemoteBecause.empty())
        Out << ": " << Clause->RemoteBecause;
      Out << '\n';
    }
    Out << '\n';
  }
}

void Explainer::call(const CallSummary &Call) {
  Out << "    " << Call.Callee << at(Call.Where) << "\n      ";
  if (!Call.Qualified)
    Out << "unqualified: runs in place";
  else
    Out << "CBF: " << (Call.CallbackFree ? "yes" : "no");
  if (Call.Qualified && !Call.CallbackReason.empty())
    Out << "; " << Call.CallbackReason;
  Out << '\n';
  for (const std::string &Line : Call.Nca)
    Out << "      NCA: " << Line << '\n';
}

void Explainer::obligations(const Goals &Owed) {
  if (Owed.empty()) {
    list("obligations", {});
    return;
  }
  const unsigned NumberWidth = numbered('G', Owed.size() - 1).size() + 2;
  unsigned EntryWidth = 0;
  for (const Obligation *Goal : Owed)
    EntryWidth = std::max<unsigned>(EntryWidth, Goal->Entry.size() + 2);

  Out << "  obligations\n";
  for (const auto &[Index, Goal] : llvm::enumerate(Owed)) {
    Out << "    " << llvm::left_justify(numbered('G', Index), NumberWidth)
        << llvm::left_justify(Goal->Entry, EntryWidth)
        << llvm::left_justify(nameOf(Goal->Result), VerdictWidth)
        << (Goal->Clause.empty() ? infoOf(Goal->Kind).Name.str() : Goal->Clause)
        << at(Goal->Where) << '\n';
    if (Goal->Result != Verdict::Proved)
      printFinding(*Goal, Out, 4 + NumberWidth);
  }
}

void Explainer::table(const Goals &Owed, llvm::ArrayRef<UsedFact> Columns,
                      std::size_t First, unsigned Width) {
  const unsigned NumberWidth = numbered('G', Owed.size() - 1).size();
  Out.indent(4 + NumberWidth);
  for (std::size_t I = 0; I < Columns.size(); ++I)
    Out << llvm::right_justify(numbered('F', First + I), Width);
  Out << '\n';
  for (const auto &[Index, Goal] : llvm::enumerate(Owed)) {
    if (Goal->Result != Verdict::Proved)
      continue;
    Out << "    " << llvm::left_justify(numbered('G', Index), NumberWidth);
    for (const UsedFact &Fact : Columns)
      Out << llvm::right_justify(lists(Goal->Needed, Fact) ? "x" : ".", Width);
    Out << '\n';
  }
}

void Explainer::facts(const Goals &Owed) {
  std::vector<UsedFact> Facts;
  unsigned EntryWidth = 0;
  for (const Obligation *Goal : Owed)
    for (const UsedFact &Fact : Goal->Needed)
      if (!lists(Facts, Fact)) {
        Facts.push_back(Fact);
        EntryWidth = std::max<unsigned>(EntryWidth, Fact.Entry.size() + 2);
      }
  if (Facts.empty())
    return;

  const unsigned Width = numbered('F', Facts.size() - 1).size() + 2;
  Out << "  facts needed\n";
  for (const auto &[Index, Fact] : llvm::enumerate(Facts))
    Out << "    " << llvm::left_justify(numbered('F', Index), Width)
        << llvm::left_justify(Fact.Entry, EntryWidth) << Fact.Text
        << at(Fact.Where) << '\n';
  Out << "  goals by facts\n";
  for (std::size_t First = 0; First < Facts.size(); First += FactsPerTable)
    table(Owed,
          llvm::ArrayRef(Facts).drop_front(First).take_front(FactsPerTable),
          First, Width);
}

void Explainer::routine(llvm::StringRef Name, llvm::StringRef Signature,
                        const RoutineSummary *Summary, const Goals &Owed) {
  Home = {};
  Out << "routine " << Name << (Summary ? at(Summary->Where) : "") << '\n';
  if (!Signature.empty())
    list("signature", Signature.str());
  if (Summary) {
    Home = Summary->Where;
    list("rule", Summary->Rule);
    list("visible to", Summary->Visibility);
    list("slice", Summary->Slice);
    list("frame",
         Summary->Frame.empty() ? "none" : llvm::join(Summary->Frame, ", "));
    if (!Summary->Calls.empty())
      Out << "  calls\n";
    for (const CallSummary &Call : Summary->Calls)
      call(Call);
  }
  obligations(Owed);
  facts(Owed);
  Out << '\n';
}

void Explainer::assumptions(llvm::ArrayRef<std::string> Assumptions) {
  if (Assumptions.empty())
    return;
  Out << "assumptions\n";
  for (const std::string &Text : Assumptions)
    Out << "  - " << Text << '\n';
  Out << '\n';
}

/// The instantiations of a template, which share a name and a signature, have
/// their obligations merged.
struct Section {
  const RoutineSummary *Summary = nullptr;
  Goals Owed;
};

} // namespace

void printExplanation(const Results &All, llvm::raw_ostream &Out) {
  llvm::MapVector<std::pair<llvm::StringRef, llvm::StringRef>, Section>
      Sections;
  for (const RoutineSummary &Routine : All.Details.Routines)
    Sections.insert({{Routine.Name, Routine.Signature}, Section{&Routine}});
  for (const Obligation &Item : All.Obligations)
    Sections[{Item.Routine, Item.Signature}].Owed.push_back(&Item);

  Explainer Printer(Out);
  Printer.clauses(All.Details.Clauses);
  for (const auto &[Name, Content] : Sections)
    Printer.routine(Name.first, Name.second, Content.Summary, Content.Owed);
  Printer.assumptions(All.Assumptions);
}

} // namespace invar
