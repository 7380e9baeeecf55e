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

TEST(Budget, AHardRoutineTakesOnlyItsShare) {
  Budget File(64);
  for (const std::size_t Waiting : {4, 3, 2}) {
    EXPECT_EQ(File.beginRoutine(Waiting), 16000000U);
    File.charge(File.left());
    EXPECT_TRUE(File.exhausted());
    EXPECT_TRUE(File.reason().starts_with("this routine has used its share"));
    File.endRoutine();
    EXPECT_FALSE(File.exhausted());
  }
}

TEST(Budget, WhatAnEasyRoutineLeavesGoesToTheOthers) {
  Budget File(64);
  File.beginRoutine(4);
  File.charge(1000000);
  File.endRoutine();
  EXPECT_EQ(File.beginRoutine(3), 21000000U);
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
