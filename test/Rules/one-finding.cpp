// What goes wrong after a call out that was itself wrong is not reported again.
// RUN: %exits 1 %invar check %s | FileCheck %s --implicit-check-not=warning:

class [[invariant(used + spare == 8)]] Pool {
public:
  void take(void (*hook)()) {
    --spare;
    // CHECK: [[@LINE+1]]:5: warning: 'take' calls out while
    hook();
    ++used;
  }

  // CHECK: [[@LINE+2]]:8: warning: 'give' returns with
  // CHECK: note: it may leave used = {{-?[0-9]+}}
  void give(void (*hook)()) {
    int before = spare;
    hook();
    spare = before;
  }

private:
  int used = 0, spare = 8;
};
