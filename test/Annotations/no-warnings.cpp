// Annotations cause no warning, and count as a use of what they name.
// RUN: %clang-invar -fsyntax-only -Wall -Wextra -Wshadow %s 2>&1 | FileCheck %s --allow-empty
// RUN: %clangxx -fsyntax-only -Wall -Wextra %s 2>&1 | FileCheck %s --check-prefix=PLAIN

// CHECK-NOT: {{error:|\[-W}}
// PLAIN-DAG: unknown attribute 'invariant'
// PLAIN-DAG: unused parameter 'wanted'
// PLAIN-DAG: private field 'limit' is not used
// PLAIN-DAG: unused variable 'start'

#pragma clang diagnostic push
#pragma clang diagnostic error "-Wsign-compare"
class [[invariant(count <= limit && count == count)]] Counter {
public:
  [[invar::pre(wanted > 0)]] unsigned get(int wanted) const { return count; }

private:
  unsigned count = 0;
  int limit = 10;
};
#pragma clang diagnostic pop

void drain(int n) {
  int start = n;
  [[invariant(n <= start)]] while (n > 0) --n;
}
