// Past a limit, the answer is undecided and names the flag.
// RUN: %invar check %s
// RUN: %exits 3 %invar check --inline-depth=1 %s | FileCheck %s --check-prefix=DEPTH
// RUN: %exits 3 %invar check --routine-size=12 %s | FileCheck %s --check-prefix=SIZE

// DEPTH: because {{.*}}(--inline-depth)
// SIZE: because {{.*}}--routine-size

class [[invariant(level >= 0)]] Gauge {
public:
  void reset() { level = 9; outer(); level = level == 5 ? 0 : -1; }

private:
  void outer() { middle(), middle(), middle(); }
  void middle() { inner(), inner(), inner(); }
  void inner() { level = 5; }
  int level = 0;
};
