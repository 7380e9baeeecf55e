// The plugin leaves the object file as it is, whatever the clauses use.
// DEFINE: %{flags} = -O0
// DEFINE: %{same} = %clangxx -w -c %s -o %t.plain.o %{flags} && \
// DEFINE:   %clang-invar -w -c %s -o %t.invar.o %{flags} && cmp %t.plain.o %t.invar.o
// RUN: %{same}
// REDEFINE: %{flags} = -O2
// RUN: %{same}
// REDEFINE: %{flags} = -O0 -g -fdebug-macro
// RUN: %{same}
// REDEFINE: %{flags} = -O2 -g
// RUN: %{same}
// REDEFINE: %{flags} = -fprofile-instr-generate -fcoverage-mapping
// RUN: %{same}

#define LIMIT (__COUNTER__ + 100)

inline bool onlyInClauses(int n) { return n > -5; }
template <class T> struct Traits {
  static inline T floor = T();
  static constexpr T top() { return 1000; }
  virtual ~Traits() {}
};
template <class T, class F> bool holds(const T &value, F test) {
  return test(value);
}

template <class T>
class [[invariant(valid() && sizeof(Traits<T *>) > 0)]]
[[invariant(holds(value, [this](auto v) { return v == value; }))]] Cell {
public:
  [[pre(next >= Traits<T>::floor)]] [[post(value >= old(value) || true)]]
  void set(T next) { value = next; }
  virtual T neverCalled() const { return value; }
  T norThis() const { return Traits<T>().top(); }

private:
  bool valid() const { return value < Traits<T>::top() || true; }
  T value = T();
};

[[pre(onlyInClauses(n) && n < LIMIT)]] [[post(r: r >= 0)]] int count(int n) {
  Cell<int> cell;
  auto next = [](int i) { return i + 1; };
  int total = 0;
  // A comment and a blank line, which coverage mapping records.

  [[invariant([&] { return total >= 0; }())]]
  for (int i = 0; i < n; i = next(i))
    ++total;
  cell.set([&] { return total; }());
  return total + __COUNTER__;
}
