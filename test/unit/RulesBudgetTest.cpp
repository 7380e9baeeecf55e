// How the steps of a file are shared among its routines.

#include "invar/Support/Budget.h"

#include <gtest/gtest.h>

namespace invar {
namespace {

TEST(Budget, EndsAtItsLimit) {
  Budget File(2);
  File.charge(1999999);
  EXPECT_EQ(File.left(), 1U);
  File.charge(5);
  EXPECT_TRUE(File.exhausted());
  File.beginRoutine();
  EXPECT_TRUE(File.exhausted());
  EXPECT_TRUE(File.reason().starts_with("this file has used its 2 million"));
}

TEST(Budget, HardRoutinesLeaveStepsForOthers) {
  Budget File(64);
  for (const std::uint64_t Share : {48000000, 1000000, 937500}) {
    File.beginRoutine();
    EXPECT_EQ(File.left(), Share);
    File.charge(Share);
    EXPECT_TRUE(File.exhausted());
    EXPECT_TRUE(File.reason().starts_with("this routine has used its share"));
    File.endRoutine();
    EXPECT_FALSE(File.exhausted());
  }
}

} // namespace
} // namespace invar
