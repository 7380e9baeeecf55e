// Collects what 'invar explain' shows besides the obligations.

#include "Explain.h"

#include "invar/IR/Printer.h"

namespace invar {
namespace {

std::vector<std::string> describe(const Frame &Writes, const Program &Unit) {
  if (Writes.Everything)
    return {"whatever unknown code can reach"};
  std::set<std::string> Names;
  for (const Changes &What : llvm::make_second_range(Writes.Places)) {
    for (std::int64_t Tag : What.Fields)
      if (const Field &Member = *Unit.fieldWithTag(Tag); !Member.Hidden)
        Names.insert((Member.Owner ? Member.Owner->Name + "::" : "") +
                     (Member.Name.empty() ? "elements" : Member.Name));
    for (const Type *Scalar : What.Scalars)
      Names.insert("any " + toString(*Scalar) + " behind a pointer");
  }
  return {Names.begin(), Names.end()};
}

/// Marks the calls that lead from a routine back to its class, or out.
void traceCallbacks(const Analysis &Known, const Function &Origin,
                    std::set<std::pair<std::string, std::string>> &Marked) {
  llvm::SetVector<const Function *> Reached;
  Reached.insert(&Origin);
  for (std::size_t I = 0; I < Reached.size(); ++I) {
    const Function &Caller = *Reached[I];
    if (!Caller.Body)
      continue;
    forEachStatement(*Caller.Body, [&](const Statement &S) {
      const auto *Call = S.as<stmt::Call>();
      if (!Call)
        return;
      const Function *Callee = Call->Callee;
      bool Unknown =
          Call->How != stmt::Dispatch::Direct ||
          (!Callee->Body && !Callee->Library && !Callee->CallbackFree);
      bool Unqualified = Callee && Caller.This && Call->Target == Caller.This;
      if (Unknown || Known.Effects.of(*Callee).callsOut() ||
          (!Unqualified && !Callee->GetterOf &&
           Known.Calls.contact(*Callee, *Origin.Owner)))
        Marked.emplace(Caller.Name, Callee ? Callee->Name : Call->Spelling);
      else if (!Unqualified)
        return;
      if (!Unknown)
        Reached.insert(Callee);
    });
  }
}

} // namespace

void explainRoutine(const Plan &Rules, const RoutineProblem &Routine,
                    Explanation &Into) {
  const Analysis &Known = Rules.Known;
  const Function &F = *Routine.Subject.Routine;
  RoutineSummary Summary{F.Name, F.Signature, F.Where,
                         Known.Visible.of(F).describe(),
                         Rules.Chosen.Title.str()};
  if (Routine.Subject.isHelper())
    Summary.Rule = "Classic";
  else if (F.Kind == FunctionKind::Constructor)
    Summary.Rule += "-Creation";
  else if (Routine.Pure)
    Summary.Rule += "-pure";
  if (const Class *Under = Routine.Subject.Under; Under && F.This)
    for (const Clause *Conjunct : Known.Hierarchy.invariantOf(*Under))
      if (Rules.includes(Part::Slice, *Conjunct, &F))
        Summary.Slice.push_back(Conjunct->Condition.Text);
  Summary.Frame = describe(Known.Effects.of(F).Writes, Known.Unit);
  for (const CallRecord &Call : Routine.Calls)
    if (llvm::none_of(Summary.Calls, [&](const CallSummary &Other) {
          return Other.Callee == Call.Callee &&
                 Other.Where.Caret == Call.Where.Caret;
        }))
      Summary.Calls.push_back({Call.Callee, Call.Where, Call.Qualified,
                               Call.CallbackFree, Call.Reason, Call.Arguments});
  Into.Routines.push_back(std::move(Summary));
}

void explainProgram(const Plan &Rules, Explanation &Into) {
  const Analysis &Known = Rules.Known;
  for (const Clause &Conjunct : Known.Unit.clauses()) {
    const Predicate &Source = Conjunct.Condition;
    const Footprint &Reads = Rules.Clauses.at(&Conjunct);
    Into.Clauses.push_back({Conjunct.Owner->DisplayName, Source.Text,
                            Source.Tag, Source.Where,
                            Known.Visible.of(Conjunct).describe(),
                            Reads.local(), Reads.RemoteBecause});
  }
  std::set<std::pair<std::string, std::string>> Edges, Marked;
  for (const Function &F : Known.Unit.functions()) {
    if (!F.Body || F.Library)
      continue;
    if (F.This && Known.Hierarchy.annotated(*F.Owner) && !F.Defaulted)
      traceCallbacks(Known, F, Marked);
    forEachStatement(*F.Body, [&](const Statement &S) {
      if (const auto *Call = S.as<stmt::Call>())
        Edges.emplace(F.Name,
                      Call->Callee ? Call->Callee->Name : Call->Spelling);
    });
  }
  for (const auto &Edge : Edges)
    Into.CallGraph.push_back({Edge.first, Edge.second, Marked.contains(Edge)});
}

} // namespace invar
