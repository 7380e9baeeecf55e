// Writes 'main': the state, the call, and what unknown code does meanwhile.

#include "Scenario.h"

#include "Literals.h"
#include "Scene.h"

#include "invar/IR/ThrowCauses.h"

#include "llvm/ADT/StringExtras.h"

namespace invar::repro {
namespace {

/// How many calls of unknown code, or allocations, get their turn to misbehave.
constexpr unsigned CallTurns = 4, AllocationTurns = 12;

bool hasAsserts(const Program &Unit) {
  bool Found = false;
  for (const Function &Each : Unit.functions())
    if (Each.Body)
      forEachStatement(*Each.Body, [&](const Statement &Step) {
        Found |= Step.as<stmt::Assert>() != nullptr;
      });
  return Found;
}

bool keepsIterator(const Class &Of) {
  return llvm::any_of(allFields(Of), [](const Field *Member) {
    const Class *Part = Member->Ty->Record;
    return Part && Part->Library &&
           Part->Library->MemberTypes.contains("iterator_category");
  });
}

} // namespace

Scene::Scene(Draft &Listing, const Goal &Failed, const Witness &Found)
    : Listing(Listing), Failed(Failed), Found(Found),
      Routine(*Listing.Task.Routine), Reached(Routine),
      State(Listing, Found, Listing.Main), Others(Listing, Reached) {}

bool Scene::isAssumed(llvm::StringRef Entry, const Predicate &Condition) const {
  return llvm::any_of(
      llvm::ArrayRef(Listing.Task.Facts).take_front(Failed.Wanted.FactCount),
      [&](const Fact &Given) {
        return Given.Entry == Entry && Given.Text == Condition.Text &&
               Given.Where.Caret == Condition.Where.Caret;
      });
}

/// A fault counts only from a state that the rule allows, so the program makes
/// sure that it has built one.
void Scene::checkStart() {
  for (const Class &Owner : Listing.Unit.classes()) {
    std::vector<const Clause *> Clauses;
    if (Made.Current && Made.Current.Ty->Record->derivesFrom(Owner))
      for (const Clause *Conjunct : Owner.Invariant)
        if (!Conjunct->OnlyAssert && isAssumed("BS1", Conjunct->Condition))
          Clauses.push_back(Conjunct);
    if (!Clauses.empty())
      Consistent.push_back(
          "if (!" + writeClauses(Listing, "invariant_holds", Clauses) + "(" +
          Made.Current.Text +
          ")) repro::not_shown(\"the state breaks the invariant\");");
  }
  Before = Consistent;

  std::vector<const Predicate *> Conditions;
  for (const Predicate &Pre : Routine.Pre)
    if (isAssumed("BS2", Pre))
      Conditions.push_back(&Pre);
  if (!Conditions.empty())
    Before.push_back("if (!" +
                     writePreconditions(Listing, "precondition_holds", Routine,
                                        Conditions, Made.Given) +
                     ") repro::not_shown(\"the call breaks a precondition\");");
}

bool Scene::callbackThrows() const {
  bool Throws = false;
  for (const Note &Step : Found.Events) {
    if (!Step.Text.ends_with(cause::CalleeThrows))
      continue;
    if (Reached.callsUnknownCodeAt(Step.Where))
      return true;
    Throws = true;
  }
  if (Throws)
    throw Obstacle("a library function would have to throw");
  return false;
}

void Scene::scriptUnknownCode() {
  std::vector<std::string> Answers;
  for (const auto &[Where, Value] : Found.Choices)
    if (Value->Result != Sort::Address && Reached.callsUnknownCodeAt(Where))
      Answers.push_back(literal(Value));
  if (!Answers.empty())
    Armed.push_back("repro::answers = {" + llvm::join(Answers, ", ") + "};");

  std::vector<Cell> Left;
  for (const auto &[Where, Each] : Found.Later)
    if (Reached.callsUnknownCodeAt(Where))
      Left.push_back(Each);
  Lines Mischief = State.change(Left);
  if (!Mischief.empty()) {
    Mischief.insert(Mischief.begin(),
                    "// It comes back, and leaves another consistent state.");
    if (Routine.Kind != FunctionKind::Constructor)
      llvm::append_range(Mischief, Consistent);
  }
  if (callbackThrows())
    Mischief.emplace_back("throw std::exception();");
  if (happens(Found, cause::FailedStream))
    throw Obstacle("a stream would have to fail");

  if (!Mischief.empty()) {
    const std::string Turn = Listing.newName("turn");
    Armed.push_back("int " + Turn + " = repro::try_each(" +
                    std::to_string(CallTurns) + ");");
    Inside.push_back("if (--" + Turn + " != 0) return;");
    llvm::append_range(Inside, Mischief);
  }
  if (!Inside.empty())
    addBlock(Armed, "repro::callback = [&] {", Inside, "};");
  if (failsToAllocate(Found)) {
    Armed.push_back("repro::failing_allocation = repro::try_each(" +
                    std::to_string(AllocationTurns) + ");");
    After.insert(After.begin(), "repro::failing_allocation = 0;");
  }
}

/// Numbers that the library leaves behind may be what it parses, as sscanf
/// does. A C string of which nothing else is known spells them out.
void Scene::supplyText() {
  std::vector<std::string> Numbers;
  for (const auto &[Where, Each] : Found.Later)
    if (!Reached.callsUnknownCodeAt(Where) && !Each.Ty->isAddress())
      Numbers.push_back(llvm::StringRef(literal(Each.Value)).rtrim('u').str());
  if (Numbers.empty() || llvm::any_of(Found.Start, [&](const Cell &Each) {
        return Each.Ty->Bits == 8 && !fieldAt(Listing.Unit, Each.Address) &&
               !fieldAt(Listing.Unit, Each.Address->operand(0));
      }))
    return;
  for (auto [Spelled, Name] :
       llvm::zip(Listing.spelling(Routine).Parameters, Made.Given.Arguments))
    if (Spelled == "const char *")
      Listing.Main.push_back(Name + " = " +
                             stringLiteral(llvm::join(Numbers, " ")) + ";");
}

void Scene::chooseFlags() {
  // An assert after the routine's first write would stop it short of the fault.
  if (hasAsserts(Listing.Unit))
    Listing.Flags.emplace_back(NeedsAsserts ? "-UNDEBUG" : "-DNDEBUG");
  // Only the debug mode notices that an iterator dangles.
  Listing.Flags.emplace_back(
      Failed.Kind == Check::Bounds ||
              (Made.Current && keepsIterator(*Made.Current.Ty->Record))
          ? "-D_GLIBCXX_DEBUG"
          : "-D_GLIBCXX_ASSERTIONS");
}

void Scene::write() {
  Lines &Main = Listing.Main;
  Main = {"repro::watch_for_crashes();", ""};
  Made = writeInvocation(Listing, Found, State, Others);
  State.globals();
  State.link();
  checkStart();
  observe();
  State.link();
  scriptUnknownCode();
  supplyText();
  chooseFlags();
  Others.write();

  for (const Lines &Part : {Before, Armed})
    if (!Part.empty()) {
      Main.emplace_back();
      llvm::append_range(Main, Part);
    }
  Main.emplace_back();
  Returned.insert(Returned.begin(),
                  (KeepsResult ? "auto &&result_ = " : "") + Made.Call + ";");
  addBlock(Main, "try {", Returned, "} catch (...) {}");
  llvm::append_range(Main, After);
  Main.emplace_back("repro::not_shown(\"the call is over\");");
}

void writeScenario(Draft &Listing, const Goal &Failed, const Witness &Found) {
  Scene(Listing, Failed, Found).write();
}

} // namespace invar::repro
