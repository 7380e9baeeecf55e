// A clause is checked for each instantiation that the program uses, and only
// for those.
// RUN: %verify-errors %s

// expected-error@+1 {{must be a condition, but this has type 'int'}}
template <class T> struct [[invariant(value)]] Flag { T value; };
Flag<bool> good{true};
Flag<int> bad{1};

// expected-error@+1 {{'r' names the result, but 'call<}}
template <class F> [[post(r: r > 0)]] auto call(F f) { return f(); }
void nothing();
void use() { call(nothing); }

template <class T> struct [[invariant(count >= 0)]] Lazy {
  int count = 0;
  void neverUsed() { T::missing(); }
  [[pre(item.missing())]] void neitherUsed(T item) {}
  void norThis(T item) {
    [[invariant(item.missing())]] while (count) --count;
  }
};
Lazy<int> lazy;
