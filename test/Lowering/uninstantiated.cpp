// Members that are never instantiated are listed, and the run still succeeds.
// RUN: %invar check %s 2>&1 | FileCheck %s
// RUN: %invar check --format=json %s | FileCheck %s --check-prefix=JSON

struct Base {
  Base() = default;
  explicit Base(int) {}
};

template <class T> class [[invariant(count >= 0)]] Bag : public Base {
public:
  using Base::Base;
  template <class U> void unused(U) { count = -1; }
  template <class U> void used(U) { count = 1; }
  void illFormed() { count = T::missing; }
  void forOneInstance()
    requires(sizeof(T) == 1)
  {
    count = 2;
  }

private:
  int count = 0;
};

void use(Bag<int> &bag, Bag<char> other) { bag.used(1); }

// CHECK: invar: 3 members are never instantiated, so not verified: Bag::Bag, Bag::unused, Bag::illFormed{{$}}
// CHECK-NEXT: 0 violated, 0 undecided
// JSON: "uninstantiated_members": [
// JSON-NEXT: "Bag::Bag",
