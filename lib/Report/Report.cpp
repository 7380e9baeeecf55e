// Gathers and selects results.

#include "invar/Report/Report.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"

namespace invar {
namespace {

template <typename... Parts> std::string key(const Parts &...Part) {
  return llvm::join_items('\n', Part...);
}

void keepCallsFrom(std::vector<CallEdge> &Edges, llvm::StringRef Name) {
  llvm::StringSet<> Reached;
  for (const CallEdge &Edge : Edges)
    if (namesRoutine(Name, Edge.Caller))
      Reached.insert(Edge.Caller);
  for (bool Grew = true; Grew;) {
    Grew = false;
    for (const CallEdge &Edge : Edges)
      if (Reached.contains(Edge.Caller))
        Grew |= Reached.insert(Edge.Callee).second;
  }
  std::erase_if(Edges, [&](const CallEdge &Edge) {
    return !Reached.contains(Edge.Caller);
  });
}

} // namespace

std::string Report::identity(const Location &Where) {
  if (!Where)
    return "";
  auto [Known, Fresh] = RealPaths.try_emplace(*Where.File, *Where.File);
  llvm::SmallString<256> Real;
  if (Fresh && !llvm::sys::fs::real_path(*Where.File, Real))
    Known->second = Real.str();
  return key(Known->second, llvm::utostr(Where.Line),
             llvm::utostr(Where.Column));
}

// Items of one file are all kept, even those that look alike.
template <typename Item, typename KeyOf>
void Report::append(std::vector<Item> &Into, std::vector<Item> &From,
                    KeyOf Key) {
  std::vector<std::string> Added;
  for (Item &Each : From) {
    std::string Identity = Key(Each);
    if (Seen.contains(Identity))
      continue;
    Added.push_back(std::move(Identity));
    Into.push_back(std::move(Each));
  }
  Seen.insert_range(Added);
}

llvm::ArrayRef<Obligation> Report::add(Results Unit) {
  const std::size_t Before = All.Obligations.size();
  append(All.Obligations, Unit.Obligations, [&](const Obligation &Item) {
    return key("obligation", identity(Item.Where), Item.Routine, Item.Signature,
               checkName(Item), Item.Entry, Item.Clause, Item.Message);
  });
  append(All.Assumptions, Unit.Assumptions,
         [](const std::string &Text) { return key("assumption", Text); });
  append(All.Details.Clauses, Unit.Details.Clauses,
         [&](const ClauseSummary &Item) {
           return key("clause", identity(Item.Where), Item.Class, Item.Text);
         });
  append(All.Details.Routines, Unit.Details.Routines,
         [&](const RoutineSummary &Item) {
           return key("routine", identity(Item.Where), Item.Name,
                      Item.Signature);
         });
  append(All.Details.CallGraph, Unit.Details.CallGraph,
         [](const CallEdge &Edge) {
           return key(Edge.Callback ? "callback" : "call", Edge.Caller,
                      Edge.Callee);
         });
  if (!Unit.RuleCaveat.empty())
    All.RuleCaveat = std::move(Unit.RuleCaveat);
  return llvm::ArrayRef(All.Obligations).drop_front(Before);
}

Tally Report::tally() const {
  auto Count = [&](Verdict Result) -> std::size_t {
    return llvm::count_if(All.Obligations, [&](const Obligation &Item) {
      return Item.Result == Result;
    });
  };
  return {Count(Verdict::Proved), Count(Verdict::Violated),
          Count(Verdict::Undecided)};
}

llvm::StringRef nameOf(Verdict Result) {
  switch (Result) {
  case Verdict::Proved:
    return "proved";
  case Verdict::Undecided:
    return "undecided";
  case Verdict::Violated:
    return "violated";
  }
  llvm_unreachable("not a verdict");
}

llvm::StringRef checkName(const Obligation &Item) {
  return infoOf(Item.Result == Verdict::Undecided ? Check::Undecided
                                                  : Item.Kind)
      .Name;
}

bool namesRoutine(llvm::StringRef Name, llvm::StringRef Routine) {
  if (Name.consume_front("::"))
    return Name == Routine;
  return Routine.consume_back(Name) &&
         (Routine.empty() || Routine.ends_with("::"));
}

void keepRoutine(Results &Unit, llvm::StringRef Name) {
  std::erase_if(Unit.Obligations, [&](const Obligation &Item) {
    return !namesRoutine(Name, Item.Routine);
  });
  std::erase_if(Unit.Details.Routines, [&](const RoutineSummary &Item) {
    return !namesRoutine(Name, Item.Name);
  });
  keepCallsFrom(Unit.Details.CallGraph, Name);
}

} // namespace invar
