// Clauses are read in the scope where they stand. Each 'probe' fails only when
// it is instantiated, so its error shows that the clause got that far.
// RUN: %verify-errors -std=c++23 %s

template <class It, class F> bool all(It first, It last, F test) {
  for (; first != last; ++first)
    if (!test(*first))
      return false;
  return true;
}

template <class T, int N>
struct [[invariant(all(items, items + N, [this](const auto &x) {
  return all(items, items + N, [this, &x](auto y) { return x + y > low; });
}))]] Box {
  T items[N], low;
  T &front();
  const T &front() const;

  // expected-error@+1 {{base type 'const int' is not a structure}}
  [[pre(front().probe)]] void choosesConstOverload() {}

  // expected-error@+1 {{base type 'double const' is not a structure}}
  template <class U> [[post(r: r.probe)]] auto deduced(U u) { return u + low; }

  // expected-error@+1 {{base type 'const long' is not a structure}}
  template <class... Us> [[post(((us > a) && ...) && old(b).probe)]]
  void afterPack(int a, Us... us, decltype(T() + 1L) b) {}

  // expected-error@+1 {{base type 'const int' is not a structure}}
  [[pre(box.low.probe)]] friend bool operator!(const Box &box) { return true; }

  // expected-error@+1 {{base type 'int' is not a structure}}
  [[pre(value.probe)]] void specialized(T value) {}

  template <class U> struct Inner {};
  // expected-error@+1 {{base type 'char' is not a structure}}
  template <class U> struct [[invariant(target->probe)]] Inner<U *> { U *target; };

  void locals(int n) {
    using Item = T;
    enum { Step = 2 };
    struct Pair { T first; } pair{};
    auto [first] = pair;
    // expected-error@+1 {{base type 'Item'}}
    [[invariant(i < n + Step && Item(first + pair.first).probe)]]
    for (int i = 0; i < n; ++i) {}

    auto outer = [copy = low](auto parameter) {
      auto inner = [&](int k) {
        // expected-error@+1 {{base type 'short' is not a structure}}
        [[invariant(k > copy + n + low && parameter.probe)]] while (k) --k;
      };
      inner(1);
    };
    outer(short(1));
  }
};

template <> void Box<int, 2>::specialized(int renamed) {}

void use(Box<int, 2> &box) {
  box.choosesConstOverload();
  box.deduced(1.5);
  box.afterPack<int, char>(1, 2, 'c', 4);
  (void)!box;
  box.specialized(1);
  Box<int, 2>::Inner<char *> inner{};
  box.locals(1);
}

// The rest must be accepted.

struct Sink {
  Sink(int) {}
  Sink operator()(int);
};

void tentative(Sink sink, int n) {
  // The parser reads this twice, first as a declaration.
  Sink(sink)([&] {
    [[invariant(n >= 0, "tag")]] while (n > 0) --n;
    return 0;
  }()), 1;
}

struct Initializer {
  int limit = 1;
  int count = [this] {
    int i = 0;
    [[invariant(i <= limit)]] while (i < limit) ++i;
    return i;
  }();
};

consteval int square(int n) { return n * n; }
[[pre(square(n) > 0)]] consteval int immediate(int n) { return n; }

[[other::pre(not ours at all)]] void foreign();
