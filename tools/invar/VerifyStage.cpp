// Reuses the results of each file whose linked program is unchanged, and has
// workers verify the others. Those reuse the solver's answers by routine.

#include "VerifyStage.h"

#include "invar/Driver/Run.h"
#include "invar/Link/Hashes.h"
#include "invar/Project/Progress.h"
#include "invar/Project/StoredResults.h"
#include "invar/Rule/Table.h"
#include "invar/Solver/AnswerStore.h"
#include "invar/Support/CrashGuard.h"

namespace invar {
namespace {

/// What a worker sends back: results or a failure, and how its solver fared.
struct Answer {
  std::string Results, Failure;
  std::uint64_t Queries = 0;
  bool Interrupted = false;

  friend auto fieldsOf(Answer &A) {
    return std::tie(A.Results, A.Failure, A.Queries, A.Interrupted);
  }
};

class CachedAnswers : public AnswerStore {
public:
  explicit CachedAnswers(Cache &Entries) : Entries(Entries) {}

  std::optional<std::string> load(llvm::StringRef Key) override {
    return Entries.load(Key);
  }
  void store(llvm::StringRef Key, llvm::StringRef Value) override {
    Entries.store(Key, Value);
  }

private:
  Cache &Entries;
};

/// A file whose configuration hides findings must not take a header's routines
/// from one that would report them.
std::string settingsOf(const Options &Chosen) {
  const bool Hides = !Chosen.Checks.empty() || !Chosen.Included.empty() ||
                     !Chosen.Excluded.empty();
  return fingerprint(Chosen) + (Hides ? Chosen.Configuration : "");
}

} // namespace

VerifyStage::VerifyStage(Project &All) : All(All) {
  std::vector<LinkInput> Inputs;
  for (ProjectFile &File : All.Files) {
    if (!File.Parsed || !File.Parsed->succeeded())
      continue;
    std::string &Bytes = File.Parsed->Summary;
    llvm::Expected<FileIR> Read = FileIR::read(Bytes);
    if (!All.isShard())
      std::string().swap(Bytes);
    if (!Read) {
      File.Parsed->Failure =
          File.Spelling + ": " + llvm::toString(Read.takeError());
      continue;
    }
    Units.push_back({&File, {.Annotated = Read->annotated()}});
    const std::string &Rule = File.Chosen.Verify.Rules.Rule;
    Inputs.push_back({std::move(*Read), settingsOf(File.Chosen), Rule,
                      findRule(Rule)->Dependents});
  }
  Linked.emplace(std::move(Inputs));
}

bool VerifyStage::accept(Unit &Next, const std::string &Stored) {
  Next.Verified.Found = loadResults(Stored);
  if (Next.Verified.Found && All.isShard())
    All.SharedResults[Next.File->ResultKey] = Stored;
  return Next.Verified.Found.has_value();
}

bool VerifyStage::reuse(Unit &Next) {
  // Only verifying writes the dumps.
  if (All.Given.DumpIR || !All.Given.DumpSmt.empty())
    return false;
  const std::string &Key = Next.File->ResultKey;
  return accept(Next, All.SharedResults.lookup(Key)) ||
         accept(Next, All.Store.load(Key).value_or(""));
}

std::string VerifyStage::verifyInWorker(std::size_t Position) const {
  const ProjectFile &File = *Units[Position].File;
  Answer Reply;
  auto Fail = [&](llvm::Error Bad) {
    Reply.Failure = llvm::toString(std::move(Bad));
    return toBytes(Reply);
  };
  std::optional<llvm::Expected<std::unique_ptr<Program>>> Whole;
  if (llvm::Error Crash =
          runGuarded([&] { Whole.emplace(Linked->link(Position)); }))
    return Fail(std::move(Crash));
  if (!*Whole)
    return Fail(Whole->takeError());
  CachedAnswers Answers(All.Store);
  Options Chosen = File.Chosen;
  Chosen.Verify.Solving.Store = &Answers;
  const bool Text = Chosen.Output == Format::Text;
  llvm::Expected<Results> Found = runEngine(***Whole, File.Name, Chosen,
                                            Text ? llvm::outs() : llvm::errs());
  Reply.Queries = Answers.Queries;
  Reply.Interrupted = Answers.Interrupted;
  if (!Found)
    return Fail(Found.takeError());
  Reply.Results = storeResults(*Found);
  return toBytes(Reply);
}

void VerifyStage::receive(Unit &Next, WorkerOutcome Outcome) {
  const Answer Reply =
      fromBytes<Answer>(Outcome.Value)
          .value_or(Answer{.Failure = Outcome.Failure +
                                      ", so nothing in this file is verified"});
  Next.Pending = false;
  Next.File->VerifiedNow = true;
  Next.Verified.Output = std::move(Outcome.Output);
  Next.Verified.Errors = std::move(Outcome.Errors);
  All.Queries += Reply.Queries;
  if (!accept(Next, Reply.Results))
    Next.Verified.Failure = Next.File->Spelling + ": " + Reply.Failure;
  else if (!Reply.Interrupted)
    All.Store.store(Next.File->ResultKey, Reply.Results);
}

void VerifyStage::run(
    llvm::function_ref<void(const ProjectFile &, VerifiedFile)> Receive) {
  std::vector<std::size_t> Tasks;
  for (const auto [Position, Next] : llvm::enumerate(Units)) {
    const std::string Digest =
        Next.File->Elsewhere ? "" : Linked->digest(Position);
    if (Digest.empty())
      continue;
    Next.File->ResultKey =
        digestOf("results" + toBytes(Digest, fingerprint(Next.File->Chosen),
                                     Next.File->Chosen.Routine));
    Next.Pending = !reuse(Next);
    if (Next.Pending)
      Tasks.push_back(Position);
  }

  auto Next = Units.begin();
  auto PassOnFinished = [&] {
    for (; Next != Units.end() && !Next->Pending; ++Next)
      if (!Next->File->Elsewhere)
        Receive(*Next->File, std::move(Next->Verified));
  };
  PassOnFinished();
  Progress Line("verified", Tasks.size());
  runInWorkers(
      Tasks, All.Given.Project.Jobs,
      [&](std::size_t Task) { return verifyInWorker(Task); },
      [&](std::size_t Task, WorkerOutcome Outcome) {
        receive(Units[Task], std::move(Outcome));
        Line.hide();
        PassOnFinished();
        Line.advance();
      });
}

std::vector<Obligation> VerifyStage::undefinedRoutines() const {
  std::vector<Obligation> Missing;
  for (const Omission &Routine : Linked->undefinedRoutines())
    Missing.push_back(notVerified(Routine));
  return Missing;
}

} // namespace invar
