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
  File.beginRoutine(1);
  EXPECT_TRUE(File.exhausted());
  EXPECT_TRUE(File.reason().starts_with("this file has used its 2 million"));
}

TEST(Budget, HardRoutinesLeaveEachOtherRoutineAShare) {
  Budget File(64);
  for (std::size_t Waiting = 16; Waiting > 0; --Waiting) {
    EXPECT_GE(File.beginRoutine(Waiting), 64000000U / 16 / 2);
    File.charge(File.left());
    EXPECT_TRUE(File.exhausted());
    File.endRoutine();
    EXPECT_EQ(File.exhausted(), Waiting == 1);
  }
}

TEST(Budget, AnAttemptWithinARoutineHasItsOwnLimit) {
  Budget File(64);
  File.beginRoutine(2);
  EXPECT_FALSE(File.within(10, [&] { File.charge(10); }));
  EXPECT_TRUE(File.within(10, [&] { File.charge(9); }));
  EXPECT_EQ(File.left(), 32000000U - 19);
}

TEST(Budget, UnpaidWorkGoesOnWhenTheFileHasNothingLeft) {
  Budget File(1);
  File.charge(1000000);
  File.beginUnpaid();
  File.charge(10);
  EXPECT_FALSE(File.exhausted());
  File.endRoutine();
  EXPECT_TRUE(File.exhausted());
}

} // namespace
} // namespace invar
