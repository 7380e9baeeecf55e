// Members that the program does not use may have no last instantiation.
// RUN: %exits 3 %capped %invar check %s | FileCheck %s
// RUN: %capped %clang-invar -fsyntax-only %s 2>&1 | FileCheck %s

// CHECK-NOT: 'Tier::
// CHECK: 'Ladder::climb' is not verified: it instantiates itself more than 100 times; --instance-limit
// CHECK-NOT: 'Tier::

template <int N> class [[invariant(level >= 0)]] Tier {
public:
  Tier<N + 1> above() const { return {}; }

private:
  int level = 0;
};

template <int N> class [[invariant(level >= 0)]] Ladder {
public:
  static void climb() { Ladder<N + 1>::climb(); }

private:
  int level = 0;
};

Tier<0> tier;
Ladder<0> ladder;
