// All that an assert evaluates is inside it, so that it can be run or skipped.
// RUN: %invar check --dump-ir %s 2>&1 | FileCheck %s

#include <cassert>

void verify(bool, int);
#define MY_ASSERT(condition, detail) verify(condition, detail)

[[post(true)]] void count(int &calls, int &details) {
  assert(++calls > 0);
  MY_ASSERT(calls > 1, ++details);
}
// CHECK-LABEL: function count
// CHECK-NOT: store
// CHECK: assert
// CHECK: store {{.*}}%calls
// CHECK: assert
// CHECK: store {{.*}}%details
