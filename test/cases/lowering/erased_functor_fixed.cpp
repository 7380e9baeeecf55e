// An erased functor checks its argument itself.
// expect: proved
#include <functional>
#include <vector>

# 7 "vendor.h" 1 3
template <class Signature> class Delegate {
public:
  template <class Target> Delegate(Target &target);

private:
  void (*thunk)(void *, int);
  void *object;
};
# 16 "erased_functor_fixed.cpp" 2

class [[invariant(level > 0)]] Gauge {
public:
  void operator()(int k) { level = k > 0 ? k : 1; }

private:
  int level = 1;
};

class [[invariant(level > 0)]] Dial {
public:
  void operator()(int k) { level = k > 0 ? k : 1; }

private:
  int level = 1;
};

class [[invariant(level > 0)]] Knob {
public:
  void operator()(int k) { level = k > 0 ? k : 1; }

private:
  int level = 1;
};

void byReference(Gauge &gauge) { std::function<void(int)> sink = std::ref(gauge); }
void inPlace(std::vector<std::function<void(int)>> &all) { all.emplace_back(Dial()); }
void elsewhere(Knob &knob) { Delegate<void(int)> sink(knob); }
