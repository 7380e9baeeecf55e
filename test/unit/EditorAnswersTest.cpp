// The answers that the language server shares with its checkers.

#include "lsp/SharedAnswers.h"

#include <gtest/gtest.h>

#include <sys/wait.h>
#include <unistd.h>

namespace invar::lsp {
namespace {

TEST(EditorAnswers, AnAnswerOutlivesTheProcessThatFoundIt) {
  SharedAnswers Answers;
  const pid_t Child = fork();
  if (Child == 0) {
    Answers.store("key", "answer");
    _exit(0);
  }
  ASSERT_EQ(waitpid(Child, nullptr, 0), Child);
  EXPECT_EQ(Answers.load("key"), "answer");
  EXPECT_EQ(Answers.load("other"), std::nullopt);
}

TEST(EditorAnswers, AFullTableForgetsAnswersAndMixesNoneUp) {
  constexpr int Count = 10000;
  SharedAnswers Answers;
  for (int Number = 0; Number < Count; ++Number)
    Answers.store(std::to_string(Number), std::to_string(-Number));
  int Kept = 0;
  for (int Number = 0; Number < Count; ++Number)
    if (const auto Found = Answers.load(std::to_string(Number))) {
      EXPECT_EQ(*Found, std::to_string(-Number));
      ++Kept;
    }
  EXPECT_GT(Kept, Count / 2);
  EXPECT_LT(Kept, Count);
  Answers.store("long", std::string(1 << 20, 'x'));
  EXPECT_EQ(Answers.load("long"), std::nullopt);
}

} // namespace
} // namespace invar::lsp
