// Lists the fields of the results. The bindings stop compiling when a structure
// gains a field, so that none is lost on the way from a worker or the cache.

#include "invar/Project/StoredResults.h"

#include "invar/Link/Channel.h"

namespace invar {

static void transfer(Channel &Bytes, Verdict &Value) {
  Bytes.bounded(Value, Verdict::Violated);
}

static void transfer(Channel &Bytes, Suppression &Value) {
  Bytes.bounded(Value, Suppression::Baseline);
}

static void transfer(Channel &Bytes, Check &Value) {
  Bytes.bounded(Value, allChecks().back().Id);
}

static void transfer(Channel &Bytes, Location &Value) {
  std::optional<std::string> File;
  if (Value)
    File = *Value.File;
  // The rest means something only to the compiler that made it.
  transferAll(Bytes, File, Value.Line, Value.Column, Value.EndLine,
              Value.EndColumn);
  if (Bytes.reading() && File)
    Value.File = std::make_shared<const std::string>(std::move(*File));
}

static auto fieldsOf(Note &Value) {
  auto &[Where, Text] = Value;
  return std::tie(Where, Text);
}

static auto fieldsOf(FixIt &Value) {
  auto &[Where, Insertion] = Value;
  return std::tie(Where, Insertion);
}

static auto fieldsOf(UsedFact &Value) {
  auto &[Entry, Text, Where] = Value;
  return std::tie(Entry, Text, Where);
}

static auto fieldsOf(Obligation &Value) {
  auto &[Routine, Signature, Kind, Entry, Clause, Result, Where, Message, Notes,
         Fixes, Needed] = Value;
  return std::tie(Routine, Signature, Kind, Entry, Clause, Result, Where,
                  Message, Notes, Fixes, Needed);
}

static auto fieldsOf(SuppressedFinding &Value) {
  auto &[Finding, By] = Value;
  return std::tie(Finding, By);
}

static auto fieldsOf(ClauseSummary &Value) {
  auto &[Class, Text, Tag, Where, Visibility, Local, RemoteBecause] = Value;
  return std::tie(Class, Text, Tag, Where, Visibility, Local, RemoteBecause);
}

static auto fieldsOf(CallSummary &Value) {
  auto &[Callee, Where, Qualified, CallbackFree, CallbackReason, Nca] = Value;
  return std::tie(Callee, Where, Qualified, CallbackFree, CallbackReason, Nca);
}

static auto fieldsOf(RoutineSummary &Value) {
  auto &[Name, Signature, Where, Visibility, Rule, Slice, Frame, Calls] = Value;
  return std::tie(Name, Signature, Where, Visibility, Rule, Slice, Frame,
                  Calls);
}

static auto fieldsOf(CallEdge &Value) {
  auto &[Caller, Callee, Callback] = Value;
  return std::tie(Caller, Callee, Callback);
}

static auto fieldsOf(Explanation &Value) {
  auto &[Clauses, Routines, CallGraph] = Value;
  return std::tie(Clauses, Routines, CallGraph);
}

static auto fieldsOf(Results &Value) {
  auto &[Obligations, Assumptions, RuleCaveat, Details, Suppressed,
         Uninstantiated] = Value;
  return std::tie(Obligations, Assumptions, RuleCaveat, Details, Suppressed,
                  Uninstantiated);
}

namespace {

struct LocationWalk {
  void walk(Location &Where) const { Visit(Where); }
  template <typename T> void walk(std::vector<T> &Items) const {
    for (T &Item : Items)
      walk(Item);
  }
  template <typename T> void walk(T &Value) const {
    if constexpr (HasFields<T>)
      std::apply([this](auto &...Field) { (this->walk(Field), ...); },
                 fieldsOf(Value));
  }

  llvm::function_ref<void(Location &)> Visit;
};

} // namespace

std::string storeResults(const Results &Found) { return toBytes(Found); }

std::optional<Results> loadResults(llvm::StringRef Bytes) {
  std::optional<Results> Found = fromBytes<Results>(Bytes);
  // Findings are suppressed only after they are loaded.
  if (!Found || !Found->Suppressed.empty())
    return std::nullopt;
  return Found;
}

void forEachLocation(Results &Found,
                     llvm::function_ref<void(Location &)> Visit) {
  LocationWalk{Visit}.walk(Found);
}

} // namespace invar
