// Recording goals, with their wording.

#include "Executor.h"

namespace invar {

std::string describe(const std::string &Kind, const Predicate &Condition) {
  constexpr std::size_t Longest = 60;
  if (!Condition.Tag.empty())
    return Kind + " \"" + Condition.Tag + "\"";
  std::string Text = Condition.Text;
  if (Text.size() > Longest) {
    std::size_t Cut = Longest - 3;
    while ((static_cast<unsigned char>(Text[Cut]) & 0xC0U) == 0x80U)
      --Cut; // Not inside a UTF-8 character.
    Text = Text.substr(0, Cut) + "...";
  }
  return Kind + " '" + Text + "'";
}

std::string anObjectOf(const Class &Of) {
  bool Vowel = llvm::StringRef("AEIOaeio").contains(Of.DisplayName[0]);
  return (Vowel ? "an " : "a ") + Of.DisplayName;
}

std::string Executor::routineName() const {
  const Function &Routine = *Result.Subject.Routine;
  if (Routine.Kind == FunctionKind::Lambda)
    return "a lambda in '" + Routine.Name + "'";
  std::string Name = "'" + Routine.ShortName + "'";
  if (Routine.Transfer != Special::None)
    Name = std::string(Routine.Defaulted ? "the default " : "the ") +
           (Routine.Transfer == Special::Copy ? "copy " : "move ") +
           (Routine.Assignment ? "assignment" : "constructor") + " of '" +
           Routine.Owner->DisplayName + "'";
  else if (Routine.Kind == FunctionKind::Constructor)
    Name = std::string(Routine.Defaulted ? "the default " : "") +
           "constructor " + Name;
  if (const Class *Under = Result.Subject.Under; Under != Routine.Owner)
    Name += ", inherited by '" + Under->DisplayName + "',";
  return Name;
}

Location Executor::ownSite() const {
  for (const Activation &Running : llvm::drop_begin(Stack))
    if (Running.Routine && (Running.Qualified || Running.Routine->Library))
      return Running.Site;
  return Where;
}

Goal Executor::word(Check Kind, std::string Entry, const Clause &Conjunct,
                    const std::string &Does, const std::string &Broken) const {
  std::string Text = routineName() + " " + Does + " " +
                     describe("invariant", Conjunct.Condition) + Broken;
  return {.Kind = Kind,
          .Entry = std::move(Entry),
          .Where = ownSite(),
          .Message = Text};
}

std::optional<std::size_t> Executor::demand(Goal Wanted, Term When,
                                            Term Holds) {
  Term Path = Terms.both(Now.Path, When);
  if (Path->isFalse())
    return std::nullopt;
  Wanted.Wanted = {Path, Holds, Out.Facts.size()};
  Wanted.WriteCount = Out.Writes.size();
  Wanted.EventCount = Out.Events.size();
  Term Always = Terms.boolean(true);
  // A helper that runs in place may be far from the routine.
  if (Stack.size() > 1 && !Stack[1].Qualified && Stack[1].Routine)
    Wanted.Remarks.push_back(
        {Always,
         {Stack[1].Site, "in '" + Stack[1].Routine->ShortName +
                             "', which runs as part of " + routineName()}});
  if (const Location &Dropped = Result.Subject.Routine->DroppedAssert)
    Wanted.Remarks.push_back(
        {Always,
         {Dropped, "this assert is compiled out, as by NDEBUG, so it cannot "
                   "serve as a precondition; write [[pre(...)]] instead"}});
  Out.Goals.push_back(std::move(Wanted));
  return Out.Goals.size() - 1;
}

std::optional<std::size_t> Executor::demand(Goal Wanted, Term When,
                                            const Predicate &Source,
                                            const Evaluation &Done) {
  Wanted.Clause = Source.Text;
  Wanted.ClauseWhere = Source.Where;
  Wanted.Reads = Done.Reads;
  Wanted.Defined = Done.Defined;
  return demand(std::move(Wanted), When, Done.Holds);
}

void Executor::establish(const Applicable &Which, Term Object, Term When,
                         bool Report, Goal Wanted) {
  When = Terms.both(When, Which.When);
  if (Terms.both(Now.Path, When)->isFalse())
    return;
  const Predicate &Source = Which.Conjunct->Condition;
  const Evaluation &Done = evaluate(*Which.Conjunct, Object, Now.Cells);
  std::string Entry = Wanted.Entry;
  Wanted.Object = Object;
  if (Report)
    demand(std::move(Wanted), When, Source, Done);
  // What a callee proves at its exit, its caller has after the call.
  else if (Entry.starts_with("AS"))
    Entry[1] = 'C';
  assume(Terms.implies(When, Done.Holds), Entry, Source.Text, Source.Where);
}

void Executor::assumeClauses(Term Object, const Class &Seen, Term When,
                             const std::string &Entry,
                             llvm::function_ref<bool(const Clause &)> Wanted) {
  for (const Applicable &Which : clausesOf(Object, Seen))
    if (Wanted(*Which.Conjunct))
      establish(Which, Object, When, /*Report=*/false, {.Entry = Entry});
}

void Executor::undecided(std::string Subject, std::string Reason) {
  demand({.Kind = Check::Undecided,
          .Entry = "model",
          .Where = Where,
          .Message = Subject},
         Terms.boolean(true), freshBool(std::move(Reason)));
}

} // namespace invar
