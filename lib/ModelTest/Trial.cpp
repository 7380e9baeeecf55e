#include "Trial.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/xxhash.h"

#include <random>

namespace invar::modeltest {
namespace {

/// Unlike the standard's distributions, its numbers are the same everywhere.
using Random = std::mt19937_64;

/// Fills in the placeholders of one trial.
class Filler {
public:
  Filler(const Subject &Tested, Random &Next) : Tested(Tested), Next(Next) {}

  std::string fill(llvm::StringRef Text) {
    const std::size_t At = Text.find('@');
    if (At == llvm::StringRef::npos)
      return Text.str();
    const std::string Front = Text.take_front(At).str() + draw(Text[At + 1]);
    return Front + fill(Text.drop_front(At + 2));
  }

private:
  std::string draw(char Letter) {
    if (Letter == 'i')
      return "@i";
    if (const auto Known = Fixed.find(Letter); Known != Fixed.end())
      return Known->second;
    const std::vector<std::string> &All = Tested.Choices.at(Letter);
    std::string Drawn = fill(All[Next() % All.size()]);
    if (llvm::isUpper(Letter))
      Fixed[Letter] = Drawn;
    return Drawn;
  }

  const Subject &Tested;
  Random &Next;
  std::map<char, std::string> Fixed;
};

Trial drawTrial(const Subject &Tested, llvm::ArrayRef<const Operation *> Order,
                Random &Next) {
  constexpr unsigned SmallValues = 4;
  Filler Texts(Tested, Next);
  Trial Drawn{&Tested, unsigned(Next() % SmallValues),
              Texts.fill(Tested.Declarations)};
  for (const Observation &Each : Tested.Observations)
    Drawn.Observations.push_back(
        {Texts.fill(Each.Text), Each.Open, Texts.fill(Each.Count)});
  Drawn.Steps.push_back(
      {nullptr,
       Texts.fill(
           llvm::StringRef(Tested.Start + " " + Tested.Objects).trim())});
  for (const Operation &Each : Tested.Operations)
    if (Each.fills())
      Drawn.Steps.push_back({&Each, Texts.fill(Each.Text)});
  for (const Operation *Each : Order)
    Drawn.Steps.push_back(
        {Each, Texts.fill(
                   llvm::StringRef(Tested.Before + " " + Each->Text).ltrim())});
  return Drawn;
}

} // namespace

std::vector<Trial> drawTrials(llvm::ArrayRef<Subject> Subjects,
                              const Settings &How) {
  std::vector<Trial> Trials;
  for (const Subject &Tested : Subjects) {
    Random Next(llvm::xxh3_64bits(Tested.Name) + How.Seed);
    std::vector<const Operation *> Order;
    for (const Operation &Each : Tested.Operations)
      if (!Each.fills())
        Order.push_back(&Each);
    for (unsigned Round = 0; Round < How.Rounds; ++Round) {
      llvm::shuffle(Order.begin(), Order.end(), Next);
      for (llvm::ArrayRef Rest(Order); !Rest.empty();) {
        std::size_t Count = 1;
        while (Count < How.Length && Count < Rest.size() &&
               !Rest[Count - 1]->ends())
          ++Count;
        Trials.push_back(drawTrial(Tested, Rest.take_front(Count), Next));
        Rest = Rest.drop_front(Count);
      }
    }
  }
  return Trials;
}

std::string atIndex(llvm::StringRef Text, llvm::StringRef Index) {
  return llvm::join(llvm::to_vector(llvm::split(Text, "@i")), Index);
}

std::string
sourceOf(llvm::ArrayRef<Trial> Trials, llvm::StringRef Preamble,
         llvm::function_ref<void(std::size_t, llvm::raw_ostream &)> Define) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  // These declare the exceptions that a run tells apart.
  llvm::SetVector<llvm::StringRef> Headers(
      llvm::from_range,
      llvm::split("functional memory optional stdexcept system_error variant "
                  "version",
                  ' '));
  for (const Trial &Each : Trials)
    if (Each.Tested->Needs.empty())
      Headers.insert_range(Each.Tested->Includes);
  for (const llvm::StringRef Header : Headers)
    Out << "#include <" << Header << ">\n";
  for (const Trial &Each : Trials)
    for (const std::string &Header : Each.Tested->Includes)
      if (!Headers.contains(Header))
        Out << llvm::formatv("#if {0}\n#include <{1}>\n#endif\n",
                             Each.Tested->Needs, Header);
  Out << "struct Fault {};\n" << Preamble;

  // Trials with the same declarations share them, and so their instantiations.
  std::map<std::pair<llvm::StringRef, llvm::StringRef>, std::size_t> Scopes;
  for (const auto [Index, Each] : llvm::enumerate(Trials)) {
    const std::string &Needs = Each.Tested->Needs;
    const auto [Scope, New] =
        Scopes.try_emplace({Needs, Each.Declarations}, Scopes.size());
    Out << llvm::formatv("\n// {0}\n#if {1}\nnamespace scope{2} {{\n",
                         Each.Tested->Name, Needs.empty() ? "1" : Needs,
                         Scope->second);
    if (New)
      Out << Each.Declarations << '\n';
    Define(Index, Out);
    Out << "}\n#endif\n";
  }
  return Text;
}

void printSteps(const Trial &Shown, std::size_t Count, llvm::raw_ostream &Out) {
  Out << "    int x = " << Shown.Given << ";\n";
  for (const Step &Each : llvm::ArrayRef(Shown.Steps).take_front(Count))
    Out << "    " << Each.Text
        << (Each.Thrown.empty() ? "" : " // throws " + Each.Thrown) << '\n';
}

} // namespace invar::modeltest
