// Code runs, or does not run, where no statement shows it.
// expect: violated lengths
// expect: violated measured
// expect: violated halfBuilt
// expect: violated halfBuiltInBranch
// expect: violated undestroyed
#include <new>

[[post(r: r == 1)]] int lengths() {
  int n = 1;
  typedef int Row[++n];
  int(*rows)[++n][++n] = nullptr;
  return n;
}

[[post(r: r == 1)]] int measured() {
  int n = 1;
  (void)sizeof(int[++n]);
  return n;
}

struct Guard {
  int &runs;
  ~Guard() { ++runs; }
};
struct Whole {
  Guard guard;
  int value;
};
static int checked(int value) {
  if (value < 0)
    throw value;
  return value;
}

[[post(r: r == (value >= 0))]] int halfBuilt(int value) {
  int runs = 0;
  try {
    Whole whole{{runs}, checked(value)};
    checked(value - 1);
  } catch (int) {
  }
  return runs;
}

[[post(r: r == (value > 0))]] int halfBuiltInBranch(int value) {
  int runs = 0;
  try {
    (void)(value && Whole{{runs}, checked(value)}.value);
  } catch (int) {
  }
  return runs;
}

struct Pooled {
  Guard guard;
  static void operator delete(Pooled *, std::destroying_delete_t) {}
};

[[post(r: r == 1)]] int undestroyed() {
  int runs = 0;
  delete new Pooled{{runs}};
  return runs;
}
