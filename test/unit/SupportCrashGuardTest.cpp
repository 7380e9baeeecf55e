// The large stack and recovery from crashes.

#include "invar/Support/CrashGuard.h"

#include <gtest/gtest.h>

#include <array>
#include <cstdlib>
#include <limits>

namespace invar {
namespace {

/// Uses at least a kilobyte of stack for each level.
unsigned descend(unsigned Levels) {
  std::array<volatile unsigned char, 1024> Frame;
  Frame[Levels % Frame.size()] = 1;
  const unsigned Below = Levels == 0 ? 0 : descend(Levels - 1);
  return Below + Frame[Levels % Frame.size()];
}

std::string outcome(llvm::function_ref<void()> Work) {
  return llvm::toString(runGuarded(Work));
}

TEST(Guard, HasMoreStackThanAMainThread) {
  unsigned Reached = 0;
  EXPECT_EQ(outcome([&] { Reached = descend(50000); }), "");
  EXPECT_EQ(Reached, 50001U);
}

TEST(Guard, SurvivesAnAbortAndGoesOn) {
  EXPECT_TRUE(outcome([] { std::abort(); }).starts_with("crashed (Aborted)"));
  EXPECT_EQ(outcome([] {}), "");
}

TEST(Guard, SurvivesAStackOverflow) {
  EXPECT_TRUE(outcome([] {
                descend(std::numeric_limits<unsigned>::max());
              }).starts_with("crashed (Segmentation fault)"));
}

/// Its deepest frames are malloc's. The blocks are too large for the cache that
/// needs no lock.
unsigned allocateDownwards(unsigned Levels) {
  void *volatile Block = std::malloc(4096);
  std::free(Block);
  volatile unsigned Below = Levels == 0 ? 0 : allocateDownwards(Levels - 1);
  return Below + 1;
}

TEST(Guard, SurvivesAStackOverflowInsideTheAllocator) {
  EXPECT_TRUE(outcome([] {
                allocateDownwards(std::numeric_limits<unsigned>::max());
              }).starts_with("crashed (Segmentation fault)"));
  unsigned Reached = 0;
  EXPECT_EQ(outcome([&] { Reached = allocateDownwards(9); }), "");
  EXPECT_EQ(Reached, 10U);
}

TEST(Guard, ACrashInsideStaysInside) {
  std::string Inner;
  EXPECT_EQ(outcome([&] { Inner = outcome([] { std::abort(); }); }), "");
  EXPECT_NE(Inner, "");
}

} // namespace
} // namespace invar
