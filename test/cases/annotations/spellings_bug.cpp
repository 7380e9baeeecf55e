// Every spelling of an annotation counts.
// expect: violated Scoped::set
// expect: violated Using::set
// expect: violated Listed::set
// expect: violated FromMacro::set
// expect: violated OnMember::set
// expect: violated listed

#define INVARIANT(...) [[invariant(__VA_ARGS__)]]
#define FLOOR 0
template <class A, class B> constexpr int floor_of = 0;

class [[invar::invariant(n >= 0)]] Scoped {
  int n = 0;

public:
  void set() { n = -1; }
};

class [[using invar: invariant(n < 5), invariant(n >= 0, "signed")]] Using {
  int n = 0;

public:
  void set() { n = -1; }
};

class [[nodiscard("a reason"), invariant(n >= floor_of<int, long>, "tag"), gnu::aligned(8)]] Listed {
  int n = 0;

public:
  void set() { n = -1; }
};

class INVARIANT(n >= FLOOR) FromMacro {
  int n = 0;

public:
  void set() { n = -1; }
};

class OnMember {
  [[invariant(low <= high)]] int low = 0, high = 0;

public:
  void set() { low = 0, high = -1; }
};

[[nodiscard, invar::pre(n > 0), post(r: r > 0)]] int listed(int n) { return n - 1; }
