// Fields that double, copy a large value or are written by reference are no counters.
// expect: violated Doubled::next
// expect: violated Copied::next
// expect: violated Lent::next
using u64 = unsigned long long;
class [[invariant(n >= 1)]] Doubled {
public:
  void next() { ++n; }
  void twice() { if (n < (1ULL << 63)) n = n + n + 1; }
private:
  u64 n = 1;
};
class [[invariant(n >= 1)]] Copied {
public:
  void next() { ++n; }
  void set(u64 value) { wanted = value; }
  void apply() { if (wanted >= 1) n = wanted; }
private:
  u64 n = 1, wanted = 1;
};
class [[invariant(n >= 1)]] Lent {
public:
  void next() { ++n; }
  void fill() { saturate(n); }
private:
  static void saturate(u64 &value) { value = ~0ULL; }
  u64 n = 1;
};
