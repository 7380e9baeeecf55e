// RUN: %exits 1 %invar check %s | FileCheck %s --implicit-check-not=warning:

class [[invariant(level >= 0)]] Gauge {
public:
  // CHECK: [[@LINE+3]]:{{.*}} warning: 'repair' can never be called{{.*}}[invar-contradiction]
  // CHECK-DAG: note: 'level >= 0' is assumed here
  // CHECK-DAG: note: 'level < 0' is assumed here
  [[pre(level < 0)]] void repair() { level = -1; }
  [[pre(level < 1)]] void raise() { level = 1; }

private:
  int level = 0;
};
