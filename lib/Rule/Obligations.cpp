#include "Obligations.h"

namespace invar {

/// The place in the routine's own code that has led here.
Location Obligations::ownSite() const {
  for (const Activation &Running :
       llvm::drop_begin(Stack, Stack.empty() ? 0 : 1))
    if (Running.Routine && (Running.Qualified || Running.Routine->Library))
      return Running.Site;
  return M.Where;
}

std::optional<std::size_t> Obligations::demand(Goal Wanted, Term When,
                                               Term Holds) {
  Term Path = Terms.both(Now.Path, When);
  if (Path->isFalse())
    return std::nullopt;
  Wanted.Wanted = {Path, Holds, M.Log.Facts.All.size()};
  Wanted.WriteCount = M.Log.Writes.size();
  Wanted.EventCount = M.Log.Events.size();
  if (!Wanted.Where)
    Wanted.Where = ownSite();
  for (Remark &Said : Wanted.Remarks)
    Said.When = Said.When ? Said.When : Always;
  // A helper that runs in place may be far from the routine.
  if (Stack.size() > 1 && !Stack[1].Qualified && Stack[1].Routine)
    Wanted.Remarks.push_back(
        {Always,
         {Stack[1].Site, "in '" + Stack[1].Routine->ShortName +
                             "', which runs as part of " +
                             Words.routineName()}});
  if (const Location &Dropped = Subject.Routine->DroppedAssert)
    Wanted.Remarks.push_back(
        {Always,
         {Dropped, "this assert is compiled out, as by NDEBUG, so it cannot "
                   "serve as a precondition; write [[pre(...)]] instead"}});
  if (!Holds->isConstant())
    llvm::append_range(Wanted.Remedies, M.Shared.Bounds.remedies());
  M.Log.Goals.push_back(std::move(Wanted));
  return M.Log.Goals.size() - 1;
}

std::optional<std::size_t> Obligations::demand(Goal Wanted, Term When,
                                               const Predicate &Source,
                                               const Evaluation &Result) {
  Wanted.Clause = Source.Text;
  Wanted.ClauseWhere = Source.Where;
  Wanted.Reads = Result.Reads;
  Wanted.Defined = Result.Defined;
  return demand(std::move(Wanted), When, Result.Holds);
}

void Obligations::establish(const Applicable &Which, Term Object, Term When,
                            bool Report, Goal Wanted) {
  When = Terms.both(When, Which.When);
  if (Terms.both(Now.Path, When)->isFalse())
    return;
  const Predicate &Source = Which.Conjunct->Condition;
  const Evaluation &Done =
      Objects.evaluate(*Which.Conjunct, Object, Now.Memory);
  if (!isLocal(*Which.Conjunct) &&
      (Wanted.Entry.starts_with("AS") || Wanted.Entry.starts_with("BC")))
    Objects.meetReads(Done, Object);
  std::string Entry = Wanted.Entry;
  Wanted.Object = Object;
  if (Report)
    demand(std::move(Wanted), When, Source, Done);
  // What a callee proves at its exit, its caller has after the call.
  else if (Entry.starts_with("AS"))
    Entry[1] = 'C';
  M.assume(Terms.implies(When, Done.Holds), Entry, Source.Text, Source.Where);
}

void Obligations::assumeClauses(
    Term Object, const Class &Seen, Term When, const std::string &Entry,
    llvm::function_ref<bool(const Clause &)> Wanted) {
  for (const Applicable &Which : Objects.clausesOf(Object, Seen))
    if (Wanted(*Which.Conjunct))
      establish(Which, Object, When, /*Report=*/false, {.Entry = Entry});
}

void Obligations::undecided(const std::string &Does,
                            const Approximation &Inexact, Term When) {
  Goal Wanted = Words.unknown(Does);
  Wanted.Where = M.Where;
  demand(std::move(Wanted), When ? When : Always, M.freshBool(Inexact));
}

void Obligations::checkPostconditions(const Function &Routine,
                                      const Bindings &Inputs, Heap Old,
                                      bool Report) {
  for (const Predicate &Post : Routine.Post) {
    const Evaluation Done = ClauseReader(M).read(Post, Now.Memory, Inputs, Old);
    Objects.meetReads(Done);
    Goal Wanted =
        Words.postcondition(Post, Stack.size() == 1 ? nullptr : &Routine);
    Wanted.Where = M.Where;
    if (Term Value = Inputs.lookup(Routine.Result.Value);
        Value && Routine.Result.Ty->isScalar() && mentions(Done.Holds, Value))
      Wanted.Inputs.push_back({"the result", {Value, Routine.Result.Ty}});
    if (Report)
      demand(std::move(Wanted), Always, Post, Done);
    M.assume(Done.Holds, Report ? "AS2" : "AC2", Post.Text, Post.Where);
  }
}

} // namespace invar
