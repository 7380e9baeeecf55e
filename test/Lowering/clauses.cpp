// A clause is split at each '&&', also inside a function that returns one.
// RUN: %invar check --dump-ir %s 2>&1 | FileCheck %s

class [[invariant(valid() && (high   < 100))]] Range {
  bool valid() const { return 0 <= low && low <= high; }
  int low = 0, high = 0;
};
// CHECK: invariant '0 <= low':
// CHECK: invariant 'low <= high':
// CHECK: invariant 'high < 100':
