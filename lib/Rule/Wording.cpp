#include "Wording.h"

namespace invar {

static std::string exits(bool Throws) {
  return Throws ? "throws with" : "returns with";
}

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

std::string Wording::routineName() const {
  const Function &Routine = *Subject.Routine;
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
  if (const Class *Under = Subject.Under; Under != Routine.Owner)
    Name += ", inherited by '" + Under->DisplayName + "',";
  return Name;
}

Goal Wording::about(Check Kind, std::string Entry, const Clause &Conjunct,
                    const std::string &Does, const std::string &Broken) const {
  return {.Kind = Kind,
          .Entry = std::move(Entry),
          .Message = routineName() + " " + Does + " " +
                     describe("invariant", Conjunct.Condition) + Broken};
}

Goal Wording::creation(const Clause &Conjunct) const {
  return about(Check::Creation, "AS1", Conjunct, "ends without establishing",
               "");
}

Goal Wording::exit(const Clause &Conjunct, bool Throws) const {
  return about(Check::Exit, "AS1", Conjunct, exits(Throws), " broken");
}

Goal Wording::argumentAtExit(const Clause &Conjunct, const Parameter &P,
                             bool Throws) const {
  const std::string Name = P.Name.empty() ? "its source" : "'" + P.Name + "'";
  if (P.How == Passing::RvalueReference)
    return about(Check::MovedFrom, "AS2", Conjunct, "leaves " + Name + " with",
                 " broken");
  return about(Check::Argument, "AS2", Conjunct, exits(Throws),
               " of " + Name + " broken");
}

Goal Wording::openedAtExit(const Clause &Conjunct, const Class &Of,
                           bool Throws) const {
  return about(Check::Opened, "opened", Conjunct, exits(Throws),
               " broken in " + anObjectOf(Of) + " that it has changed");
}

Goal Wording::dependent(const Clause &Conjunct, const Class &Of) const {
  return about(Check::Dependent, "AS3", Conjunct, "breaks",
               " of " + anObjectOf(Of) + " that depends on what it changes");
}

Goal Wording::lacksGuard(const Clause &Conjunct, const Clause &Guard) const {
  Goal Wanted =
      about(Check::UndefinedClause, "AS1", Conjunct, "may leave",
            " undefined: it lacks the guard '" + Guard.Condition.Text + "'");
  Wanted.Remarks = {
      {nullptr,
       {Guard.Condition.Where,
        "this clause is more visible than " + routineName() +
            ", so it is not in the slice; repeat it as a guard"}}};
  return Wanted;
}

Goal Wording::postcondition(const Predicate &Post,
                            const Function *Helper) const {
  return {.Kind = Check::Postcondition,
          .Entry = "AS2",
          .Message = (Helper ? "'" + Helper->ShortName + "'" : routineName()) +
                     " returns without meeting " +
                     describe("its postcondition", Post)};
}

Note Wording::remoteOnEntry(const Clause &Conjunct) const {
  return {Conjunct.Condition.Where,
          "this clause is remote (" +
              Rules.Clauses.at(&Conjunct).RemoteBecause +
              "), so Weak-S may not assume it on entry; state it with "
              "[[pre(...)]], or use --rule=weak-c or --rule=strong"};
}

Note Wording::outsideSlice(const Clause &Conjunct) const {
  return {Conjunct.Condition.Where,
          "this clause is more visible than " + routineName() +
              ", so it is not assumed on entry; state it with [[pre(...)]]"};
}

Note Wording::unusableSource() const {
  return {Subject.Routine->Where,
          "--moved-from=unusable accepts this, if what is moved from is only "
          "destroyed or assigned to"};
}

Note Wording::noOverrideCallsBack(const CallSite &Site) {
  return {
      Site.Callee->Where,
      "if no override calls back, declare it [[invar::callback_free]]" +
          std::string(Site.Callee->Sealed ? "" : ", or give --closed-world")};
}

std::vector<FixIt> Wording::forbidMoves() const {
  const Function &Routine = *Subject.Routine;
  const Class &Owner = *Routine.Owner;
  bool Declared = llvm::any_of(Owner.Members, [&](const Function *F) {
    return F->Transfer != Special::None && F->Where.Caret != Owner.Where.Caret;
  });
  if (!Routine.Defaulted || Declared || !Owner.InsertionPoint)
    return {};
  std::string Name = llvm::StringRef(Owner.Name).rsplit("::").second.str();
  if (Name.empty())
    Name = Owner.Name;
  bool Copies = llvm::any_of(Owner.Members, [](const Function *F) {
    return F->Transfer == Special::Copy && !F->Assignment;
  });
  std::string From = Copies ? "const " + Name + " &" : Name + " &&";
  std::string As = Copies ? ") = default;" : ") = delete;";
  bool OnlyImplicit = llvm::none_of(Owner.Members, [](const Function *F) {
    return F->Kind == FunctionKind::Constructor && !F->Defaulted;
  });
  return {{Owner.InsertionPoint,
           (OnlyImplicit ? " " + Name + "() = default;" : "") + " " + Name +
               "(" + From + As + " " + Name + " &operator=(" + From + As +
               " "}};
}

Goal Wording::precondition(const Predicate &Pre, const CallSite &Site) const {
  return {.Kind = Check::Precondition,
          .Entry = "BC2",
          .Where = Site.Where,
          .Message = routineName() + " calls " + Site.name() +
                     " without meeting " + describe("its precondition", Pre)};
}

Goal Wording::leadingAssert(const Predicate &Assert,
                            const CallSite &Site) const {
  Goal Wanted = precondition(Assert, Site);
  Wanted.Remarks = {{nullptr,
                     {Assert.Where, describe("the assert", Assert) +
                                        " comes before any write, so it is a "
                                        "precondition of " +
                                        Site.name()}}};
  return Wanted;
}

Goal Wording::argument(const Clause &Conjunct, const Class &Of,
                       const CallSite &Site) const {
  const Special Transfer = Site.Callee ? Site.Callee->Transfer : Special::None;
  const std::string Does = Transfer == Special::Copy ? "copies"
                           : Transfer == Special::Move
                               ? "moves"
                               : "passes " + Site.name();
  return about(Check::Argument, "BC2", Conjunct,
               Does + " " + anObjectOf(Of) + " whose", " is broken");
}

Goal Wording::target(const Clause &Conjunct, const CallSite &Site) const {
  Goal Wanted = about(Check::Target, "BC3", Conjunct,
                      "calls " + Site.name() + " on " +
                          anObjectOf(*Site.Callee->Owner) + " whose",
                      " is broken");
  Wanted.Callee = Site.Callee;
  return Wanted;
}

Goal Wording::callback(const Clause &Conjunct, const Watched &Object,
                       const Function *Callee) const {
  const bool Current = Object.As == Watched::Role::Current;
  const bool Dependent = Object.As == Watched::Role::Dependent;
  Goal Wanted = about(
      Dependent ? Check::Dependent : Check::Callback,
      Current     ? "BC1"
      : Dependent ? "BC3"
                  : "opened",
      Conjunct,
      Callee ? "calls '" + Callee->ShortName + "' while" : "calls out while",
      (Current ? "" : " of " + anObjectOf(*Object.Of)) + " is broken");
  Wanted.Object = Object.Address;
  Wanted.Callee = Callee;
  return Wanted;
}

Goal Wording::exportedCall(const Clause &Conjunct, const Class &Of,
                           const CallSite &Site) const {
  Goal Wanted = about(Check::Export, "export", Conjunct,
                      "calls the more visible " + Site.name() +
                          ", though its own callers may have left",
                      " of " + anObjectOf(Of) + " broken");
  Wanted.Clause = Conjunct.Condition.Text;
  Wanted.Remarks = {{nullptr,
                     {Subject.Routine->Where,
                      routineName() + " is exported only to " +
                          Rules.Known.Visible.of(*Subject.Routine).describe() +
                          ", so it may be called on open objects"}}};
  return Wanted;
}

Goal Wording::leak(const Clause &Conjunct, const std::string &How,
                   const Field &Member, bool Whole) const {
  const Predicate &Source = Conjunct.Condition;
  const std::string Part = Member.Owner->Library
                               ? "to its base '" + Member.Owner->DisplayName
                               : (Whole ? "to '" : "into '") + Member.Name;
  return {.Kind = Check::Leak,
          .Entry = "leak",
          .Message = routineName() + " " + How + " a writable reference " +
                     Part + "', which " + describe("invariant", Source) +
                     " reads",
          .Clause = Source.Text,
          .Remarks = {{nullptr,
                       {Source.Where, "whoever holds it can break this "
                                      "without calling a routine"}}},
          .Through = How == "returns" ? Route::Result : Route::Other};
}

Goal Wording::loopInvariant(const Predicate &Invariant, bool Entering) const {
  return {.Kind = Check::LoopInvariant,
          .Entry = "loop",
          .Where = Invariant.Where,
          .Message =
              routineName() +
              (Entering ? " enters a loop with " : " ends a round with ") +
              describe("loop invariant", Invariant) + " broken"};
}

Goal Wording::hazard(Check Kind, const std::string &Text) const {
  return {.Kind = Kind,
          .Entry = "safety",
          .Message = Text + " in " + routineName(),
          .Clause = Text};
}

Goal Wording::failingAssert(const Predicate &Condition) const {
  return {.Kind = Check::Assert,
          .Entry = "safety",
          .Where = Condition.Where,
          .Message =
              "assert '" + Condition.Text + "' may fail in " + routineName()};
}

Goal Wording::contradiction() const {
  return {.Kind = Check::Contradiction,
          .Entry = "BS",
          .Message = routineName() + " can never be called: its preconditions "
                                     "and invariants contradict each other",
          .Clause = "the entry assumptions are consistent",
          .Inverted = true};
}

Goal Wording::addedPrecondition(const Predicate &Pre) const {
  return {.Kind = Check::Precondition,
          .Entry = "BS2",
          .Where = Pre.Where,
          .Message = routineName() + " adds " + describe("precondition", Pre) +
                     ", which its callers cannot know of"};
}

Goal Wording::brokenPromise(const Class *Met) const {
  return {.Kind = Check::CallbackFree,
          .Entry = "CBF",
          .Message =
              routineName() + " is declared callback-free, but " +
              (Met ? "touches " + anObjectOf(*Met) : "runs unknown code"),
          .Clause = "callback_free",
          .Through = Met ? Route::Other : Route::UnknownCode};
}

Goal Wording::unknown(const std::string &Does) const {
  return {.Kind = Check::Undecided,
          .Entry = "model",
          .Message = routineName() + " " + Does};
}

} // namespace invar
