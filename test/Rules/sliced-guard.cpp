// The guard is public and the clause that needs it is private, so a routine
// for friends answers for the second without the first.
// RUN: %exits 1 %invar check %s | FileCheck %s --implicit-check-not=warning:

class [[invariant(parts() != 0)]] [[invariant(total / parts_ <= 10)]] Share {
public:
  int parts() const { return parts_; }
  void trade(Share &other) {
    other.empty();
    other.parts_ = 1;
  }

private:
  // CHECK: warning: 'empty' may leave invariant 'total / parts_ <= 10' undefined: it lacks the guard 'parts() != 0' [invar-undefined-clause]
  void empty() { total = parts_ = 0; }

  int total = 0, parts_ = 1;
};
