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

/// A suppressed finding outweighs a proof, and one that is shown outweighs
/// both.
std::pair<bool, Verdict> gravity(const Obligation &Item, bool Suppressed) {
  return {!Suppressed && Item.Result != Verdict::Proved, Item.Result};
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

void Report::remove(Slot Old) {
  const auto Offset = static_cast<std::ptrdiff_t>(Old.Index);
  if (Old.Suppressed)
    All.Suppressed.erase(All.Suppressed.begin() + Offset);
  else
    All.Obligations.erase(All.Obligations.begin() + Offset);
  for (Slot &Other : llvm::make_second_range(Slots))
    if (Other.Suppressed == Old.Suppressed && Other.Index > Old.Index)
      --Other.Index;
}

bool Report::record(const std::string &Key, const Obligation &Item,
                    std::optional<Suppression> By) {
  auto [Position, Fresh] = Slots.try_emplace(Key);
  Slot &Kept = Position->second;
  if (!Fresh) {
    const Obligation &Known = Kept.Suppressed
                                  ? All.Suppressed[Kept.Index].Finding
                                  : All.Obligations[Kept.Index];
    if (gravity(Item, By.has_value()) <= gravity(Known, Kept.Suppressed))
      return false;
    if (!By && !Kept.Suppressed) {
      All.Obligations[Kept.Index] = Item;
      return true;
    }
    remove(Kept);
  }
  Kept = {By.has_value(), By ? All.Suppressed.size() : All.Obligations.size()};
  if (By)
    All.Suppressed.push_back({Item, *By});
  else
    All.Obligations.push_back(Item);
  return true;
}

std::vector<Obligation> Report::add(Results Unit) {
  // Obligations of one file are all kept, even those that look alike.
  llvm::StringMap<unsigned> Alike;
  auto KeyOf = [&](const Obligation &Item) {
    const std::string Key =
        key(identity(Item.Where), Item.Routine, infoOf(Item.Kind).Name,
            Item.Entry, Item.Clause);
    return key(Key, llvm::utostr(Alike[Key]++));
  };
  std::vector<Obligation> New;
  for (Obligation &Item : Unit.Obligations)
    if (record(KeyOf(Item), Item, std::nullopt))
      New.push_back(std::move(Item));
  for (const auto &[Finding, By] : Unit.Suppressed)
    record(KeyOf(Finding), Finding, By);
  append(All.Assumptions, Unit.Assumptions,
         [](const std::string &Text) { return key("assumption", Text); });
  append(All.Uninstantiated, Unit.Uninstantiated,
         [](const std::string &Name) { return key("uninstantiated", Name); });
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
  // Folders may be configured with different rules.
  if (!llvm::StringRef(All.RuleCaveat).contains(Unit.RuleCaveat))
    All.RuleCaveat += (All.RuleCaveat.empty() ? "" : "; ") + Unit.RuleCaveat;
  return New;
}

Tally Report::tally() const {
  auto Count = [&](Verdict Result) -> std::size_t {
    return llvm::count_if(All.Obligations, [&](const Obligation &Item) {
      return Item.Result == Result;
    });
  };
  return {Count(Verdict::Proved), Count(Verdict::Violated),
          Count(Verdict::Undecided), All.Suppressed.size()};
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

llvm::StringRef nameOf(Suppression By) {
  switch (By) {
  case Suppression::Comment:
    return "nolint";
  case Suppression::Checks:
    return "checks";
  case Suppression::Path:
    return "path";
  case Suppression::Baseline:
    return "baseline";
  }
  llvm_unreachable("not a kind of suppression");
}

llvm::StringRef checkName(const Obligation &Item) {
  return infoOf(Item.Result == Verdict::Undecided ? Check::Undecided
                                                  : Item.Kind)
      .Name;
}

void suppress(
    Results &Unit,
    llvm::function_ref<std::optional<Suppression>(Obligation &)> Reason) {
  std::vector<Obligation> Kept;
  for (Obligation &Item : Unit.Obligations) {
    const std::optional<Suppression> By =
        Item.Result == Verdict::Proved ? std::nullopt : Reason(Item);
    if (By)
      Unit.Suppressed.push_back({std::move(Item), *By});
    else
      Kept.push_back(std::move(Item));
  }
  Unit.Obligations = std::move(Kept);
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
  std::erase_if(Unit.Suppressed, [&](const SuppressedFinding &Item) {
    return !namesRoutine(Name, Item.Finding.Routine);
  });
  std::erase_if(Unit.Details.Routines, [&](const RoutineSummary &Item) {
    return !namesRoutine(Name, Item.Name);
  });
  keepCallsFrom(Unit.Details.CallGraph, Name);
}

} // namespace invar
