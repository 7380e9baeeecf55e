// RUN: %exits 2 %invar check %s 2>&1 | FileCheck %s --implicit-check-not=error:

int calls;

struct Counter {
  int count = 0;
  int counted() const { return ++calls; }
  int doubled() const {
    int result = count;
    result *= 2;
    return result;
  }
  void silent() const {}

  [[pre(doubled() >= 0)]] void pure() {}
  // CHECK: [[@LINE+1]]:9: error: {{.*}}side effect, but this one changes 'calls'
  [[pre(++calls > 0)]] void writes() {}
  // CHECK: [[@LINE+1]]:9: error: {{.*}}calls 'counted', which changes state
  [[pre(counted() > 0)]] void writes_in_callee() {}
  // CHECK: [[@LINE+1]]:15: error: 'silent()' returns void and has no asserts
  [[invariant(silent())]] int spare = 0;
};
