// An answer that proves all goals is kept under the excerpt's logic, and any
// other under its logic and its story.

#include "Memo.h"

#include "invar/Link/Hashes.h"
#include "invar/Solver/AnswerStore.h"
#include "invar/Support/Budget.h"

namespace invar::solver {

namespace {

constexpr llvm::StringLiteral FormatAndVersion = "answer 1 ";

struct StoredDecision {
  unsigned Result = 0;
  bool Presumed = false;
  std::vector<std::uint64_t> Needed;
  /// The position among the excerpt's places, and the text.
  std::vector<std::pair<std::uint64_t, std::string>> Notes;

  friend auto fieldsOf(StoredDecision &D) {
    return std::tie(D.Result, D.Presumed, D.Needed, D.Notes);
  }
};

struct StoredAnswer {
  std::uint64_t Steps = 0;
  std::vector<StoredDecision> Decisions;

  friend auto fieldsOf(StoredAnswer &A) {
    return std::tie(A.Steps, A.Decisions);
  }
};

/// Nothing if it does not fit the excerpt.
std::optional<Decision> restore(const StoredDecision &Stored,
                                const Excerpt &Part) {
  if (Stored.Result > static_cast<unsigned>(Outcome::Answer::Unknown))
    return std::nullopt;
  Decision Made{{static_cast<Outcome::Answer>(Stored.Result)}, Stored.Presumed};
  for (const std::uint64_t Number : Stored.Needed) {
    if (Number >= Part.problem().Facts.size())
      return std::nullopt;
    Made.Found.Needed.push_back(Number);
  }
  for (const auto &[Position, Text] : Stored.Notes) {
    if (Position >= Part.places().size())
      return std::nullopt;
    Made.Found.Notes.push_back({Part.places()[Position], Text});
  }
  return Made;
}

} // namespace

/// Whether the file's budget would lower the limit of none of the queries.
bool Memo::affords(std::uint64_t Steps) const {
  return !Options.File ||
         Options.File->left() > std::max(Steps, Steps + Options.ResourceLimit);
}

std::optional<std::vector<Decision>> Memo::recall(const std::string &Key,
                                                  const Excerpt &Part) {
  // Only deciding writes the dumps.
  if (Options.Dump)
    return std::nullopt;
  std::string Bytes = Known.lookup(Key);
  if (Bytes.empty() && Options.Store)
    Bytes = Options.Store->load(Key).value_or("");
  const std::optional<StoredAnswer> Stored = fromBytes<StoredAnswer>(Bytes);
  if (!Stored || Stored->Decisions.size() != Part.problem().Goals.size() ||
      !affords(Stored->Steps))
    return std::nullopt;
  std::vector<Decision> Decisions;
  for (const StoredDecision &Each : Stored->Decisions) {
    std::optional<Decision> Made = restore(Each, Part);
    if (!Made)
      return std::nullopt;
    Decisions.push_back(std::move(*Made));
  }
  if (Options.File)
    Options.File->charge(Stored->Steps);
  return Decisions;
}

void Memo::remember(const std::string &Key, const Excerpt &Part,
                    llvm::ArrayRef<Decision> Decisions, std::uint64_t Steps) {
  StoredAnswer Stored{Steps};
  for (const auto &[Found, Presumed] : Decisions) {
    StoredDecision &Next = Stored.Decisions.emplace_back(
        static_cast<unsigned>(Found.Result), Presumed);
    llvm::append_range(Next.Needed, Found.Needed);
    for (const Note &Said : Found.Notes) {
      const std::optional<std::size_t> Position = Part.positionOf(Said.Where);
      if (!Position)
        return;
      Next.Notes.emplace_back(*Position, Said.Text);
    }
  }
  const std::string &Bytes = Known[Key] = toBytes(Stored);
  if (Options.Store)
    Options.Store->store(Key, Bytes);
}

std::vector<Decision> Memo::decide(Excerpt &Part, const Request &Asked) {
  std::string Settings =
      toBytes(Options.ResourceLimit, Options.NeededFacts && !Asked.ProofsOnly,
              static_cast<unsigned>(Asked.Guesses), Asked.Proved.size());
  for (const bool Proved : Asked.Proved)
    Settings += toBytes(Proved);
  const std::string ByLogic =
      FormatAndVersion.str() + digestOf(Settings + Part.logic());
  if (auto Recalled = recall(ByLogic, Part))
    return std::move(*Recalled);
  const std::string ByStory =
      ByLogic + digestOf(Asked.ProofsOnly ? "" : Part.describeStory());
  if (auto Recalled = recall(ByStory, Part))
    return std::move(*Recalled);

  // What a context has seen before sways Z3's searches.
  Engines.restart();
  std::vector<Decision> Decisions = decideGoals(Part, Asked, Options, Engines);
  const bool Proved = llvm::all_of(Decisions, [](const Decision &Each) {
    return Each.Found.Result == Outcome::Answer::Holds;
  });
  const bool Final =
      affords(0) ||
      (Proved && llvm::none_of(Decisions, std::mem_fn(&Decision::Presumed)));
  if (!Engines.interrupted() && Final && !Options.Dump)
    remember(Proved ? ByLogic : ByStory, Part, Decisions, Engines.spent());
  if (Options.Store) {
    Options.Store->Queries += Engines.queries();
    Options.Store->Interrupted |= Engines.interrupted();
  }
  return Decisions;
}

} // namespace invar::solver
