// The stored forms, the cache and the workers of a project's run.

#include "invar/Project/Cache.h"
#include "invar/Project/StoredResults.h"
#include "invar/Project/Workers.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "gtest/gtest.h"

#include <csignal>
#include <map>
#include <random>
#include <sys/wait.h>
#include <unistd.h>

namespace invar {
namespace {

Results sampleResults() {
  const Location Where{std::make_shared<std::string>("b\xF6x.h"), 3, 4, 5, 600};
  Results Found;
  Found.Obligations.push_back({"Box::shrink",
                               "void shrink()",
                               Check::Callback,
                               "AS1",
                               "size >= 0",
                               Verdict::Violated,
                               Where,
                               std::string("a\0b", 3),
                               {{{}, "nowhere"}},
                               {{Where, "fix"}}});
  Found.Details.CallGraph.push_back({"a", "b", true});
  return Found;
}

TEST(StoredResults, ComeBackAsTheyWere) {
  const std::optional<Results> Back =
      loadResults(storeResults(sampleResults()));
  ASSERT_TRUE(Back);
  const Obligation &Item = Back->Obligations.at(0);
  EXPECT_EQ(Item.Kind, Check::Callback);
  EXPECT_EQ(Item.Result, Verdict::Violated);
  EXPECT_EQ(Item.Message, std::string("a\0b", 3));
  EXPECT_EQ(*Item.Fixes.at(0).Where.File, "b\xF6x.h");
  EXPECT_EQ(Item.Where.EndColumn, 600U);
  EXPECT_FALSE(Item.Notes.at(0).Where);
  EXPECT_TRUE(Back->Details.CallGraph.at(0).Callback);
}

TEST(StoredResults, AreRefusedWhenCutShort) {
  const std::string Bytes = storeResults(sampleResults());
  for (std::size_t Length = 0; Length < Bytes.size(); ++Length)
    EXPECT_FALSE(loadResults(Bytes.substr(0, Length))) << Length;
}

TEST(StoredResults, NeverHoldAnUnknownCheckOrVerdict) {
  std::mt19937 Random(1);
  for (int Round = 0; Round < 5000; ++Round) {
    std::string Bytes = storeResults(sampleResults());
    Bytes[Random() % Bytes.size()] = static_cast<char>(Random());
    for (const Obligation &Item :
         loadResults(Bytes).value_or(Results()).Obligations) {
      EXPECT_LE(Item.Result, Verdict::Violated);
      EXPECT_LT(static_cast<std::size_t>(Item.Kind), allChecks().size());
    }
  }
}

TEST(Cache, HoldsAWholeEntryWhenItsWriterIsKilled) {
  llvm::SmallString<128> Folder;
  ASSERT_FALSE(llvm::sys::fs::createUniqueDirectory("invar-cache", Folder));
  Cache Store(Folder.str().str());
  const std::string Old(200000, 'o'), New(300000, 'n');
  Store.store("key", Old);
  for (int Round = 0; Round < 10; ++Round) {
    const pid_t Writer = fork();
    ASSERT_GE(Writer, 0);
    if (Writer == 0) {
      for (int Left = 1000; Left != 0; --Left)
        Store.store("key", Left % 2 == 0 ? New : Old);
      _exit(0);
    }
    for (int Read = 0; Read <= 20; ++Read) {
      if (Read == 20) {
        kill(Writer, SIGKILL);
        waitpid(Writer, nullptr, 0);
      }
      const std::optional<std::string> Value = Store.load("key");
      EXPECT_TRUE(Value == Old || Value == New);
    }
  }
  EXPECT_FALSE(Store.load("other"));
  EXPECT_FALSE(llvm::sys::fs::remove_directories(Folder));
}

TEST(Workers, LoseOnlyTheTaskThatDies) {
  std::map<std::size_t, WorkerOutcome> Outcomes;
  runInWorkers(
      {0, 1, 2, 3}, 2,
      [](std::size_t Task) {
        llvm::errs() << "task " << Task;
        if (Task == 1)
          raise(SIGKILL);
        if (Task == 2)
          _exit(7);
        return std::string(1000000 + Task, 'x');
      },
      [&](std::size_t Task, WorkerOutcome Outcome) {
        Outcomes[Task] = std::move(Outcome);
      });
  EXPECT_EQ(Outcomes[0].Value.size(), 1000000U);
  EXPECT_EQ(Outcomes[1].Failure, "crashed (Killed)");
  EXPECT_EQ(Outcomes[1].Errors, "task 1");
  EXPECT_EQ(Outcomes[2].Failure, "stopped (exit status 7)");
  EXPECT_EQ(Outcomes[3].Value.size(), 1000003U);
  EXPECT_EQ(Outcomes[3].Failure, "");
}

} // namespace
} // namespace invar
