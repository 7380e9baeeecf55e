// Nobody proves the precondition of a functor that a wrapper has erased.
// expect: undecided Gauge::operator()
// expect: undecided Dial::operator()
// expect: undecided Knob::operator()
// expect: undecided elsewhere
#include <functional>
#include <vector>

# 10 "vendor.h" 1 3
template <class Signature> class Delegate {
public:
  template <class Target> Delegate(Target &target);

private:
  void (*thunk)(void *, int);
  void *object;
};
# 19 "erased_functor_bug.cpp" 2

class [[invariant(level > 0)]] Gauge {
public:
  [[pre(k > 0)]] void operator()(int k) { level = k; }

private:
  int level = 1;
};

class [[invariant(level > 0)]] Dial {
public:
  [[pre(k > 0)]] void operator()(int k) { level = k; }

private:
  int level = 1;
};

class [[invariant(level > 0)]] Knob {
public:
  [[pre(k > 0)]] void operator()(int k) { level = k; }

private:
  int level = 1;
};

void byReference(Gauge &gauge) { std::function<void(int)> sink = std::ref(gauge); }
void inPlace(std::vector<std::function<void(int)>> &all) { all.emplace_back(Dial()); }
void elsewhere(Knob &knob) { Delegate<void(int)> sink(knob); }
