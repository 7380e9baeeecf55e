// The report as JSON.

#include "invar/Report/Formats.h"

#include <nlohmann/json.hpp>

namespace invar {
namespace {

using Json = nlohmann::ordered_json;

constexpr int FormatVersion = 1;

Json placed(Json Object, const Location &Where) {
  Object["file"] = Where ? *Where.File : "";
  Object["line"] = Where.Line;
  Object["column"] = Where.Column;
  return Object;
}

template <typename Item, typename Convert>
Json arrayOf(const std::vector<Item> &Items, Convert ToJson) {
  Json Array = Json::array();
  for (const Item &Each : Items)
    Array.push_back(ToJson(Each));
  return Array;
}

Json noteJson(const Note &Item) {
  return placed({{"message", Item.Text}}, Item.Where);
}

Json fixJson(const FixIt &Item) {
  return placed({{"insert", Item.Insertion}}, Item.Where);
}

Json factJson(const UsedFact &Item) {
  return placed({{"entry", Item.Entry}, {"text", Item.Text}}, Item.Where);
}

Json obligationJson(const Obligation &Item, bool Explained) {
  Json Object = placed({{"routine", Item.Routine},
                        {"signature", Item.Signature},
                        {"check", checkName(Item).str()},
                        {"entry", Item.Entry},
                        {"clause", Item.Clause},
                        {"verdict", nameOf(Item.Result).str()}},
                       Item.Where);
  Object["about"] = infoOf(Item.Kind).Name.str();
  Object["message"] = Item.Message;
  Object["notes"] = arrayOf(Item.Notes, noteJson);
  Object["fixes"] = arrayOf(Item.Fixes, fixJson);
  if (Explained)
    Object["needed"] = arrayOf(Item.Needed, factJson);
  return Object;
}

Json suppressedJson(const SuppressedFinding &Item) {
  Json Object = obligationJson(Item.Finding, /*Explained=*/false);
  Object["suppressed_by"] = nameOf(Item.By).str();
  return Object;
}

Json clauseJson(const ClauseSummary &Item) {
  return placed({{"class", Item.Class},
                 {"clause", Item.Text},
                 {"tag", Item.Tag},
                 {"visibility", Item.Visibility},
                 {"local", Item.Local},
                 {"remote_because", Item.RemoteBecause}},
                Item.Where);
}

Json callJson(const CallSummary &Item) {
  return placed({{"callee", Item.Callee},
                 {"qualified", Item.Qualified},
                 {"callback_free", Item.CallbackFree},
                 {"reason", Item.CallbackReason},
                 {"nca", Item.Nca}},
                Item.Where);
}

Json routineJson(const RoutineSummary &Item) {
  return placed({{"routine", Item.Name},
                 {"signature", Item.Signature},
                 {"visibility", Item.Visibility},
                 {"rule", Item.Rule},
                 {"slice", Item.Slice},
                 {"frame", Item.Frame},
                 {"calls", arrayOf(Item.Calls, callJson)}},
                Item.Where);
}

Json edgeJson(const CallEdge &Edge) {
  return {{"caller", Edge.Caller},
          {"callee", Edge.Callee},
          {"callback", Edge.Callback}};
}

} // namespace

void printJson(const Report &Run, bool Explained, llvm::raw_ostream &Out) {
  const Results &All = Run.results();
  const Tally Count = Run.tally();
  Json Root = {{"version", FormatVersion}};
  Root["obligations"] = arrayOf(All.Obligations, [&](const Obligation &Item) {
    return obligationJson(Item, Explained);
  });
  Root["assumptions"] = All.Assumptions;
  if (!All.RuleCaveat.empty() &&
      !llvm::is_contained(All.Assumptions, All.RuleCaveat))
    Root["assumptions"].push_back(All.RuleCaveat);
  Root["summary"] = {{"proved", Count.Proved},
                     {"violated", Count.Violated},
                     {"undecided", Count.Undecided},
                     {"suppressed", Count.Suppressed}};
  Root["suppressed"] = arrayOf(All.Suppressed, suppressedJson);
  Root["uninstantiated_members"] = All.Uninstantiated;
  Root["unannotated_files"] = Run.Unannotated;
  Root["failed_files"] = Run.Failed;
  if (Explained) {
    Root["clauses"] = arrayOf(All.Details.Clauses, clauseJson);
    Root["routines"] = arrayOf(All.Details.Routines, routineJson);
    Root["call_graph"] = arrayOf(All.Details.CallGraph, edgeJson);
  }
  // Source text and file names need not be UTF-8.
  Out << Root.dump(2, ' ', /*ensure_ascii=*/false,
                   Json::error_handler_t::replace)
      << '\n';
}

} // namespace invar
