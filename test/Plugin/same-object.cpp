// Clauses instantiate templates and name functions that the program does not.
// None of that may reach the object file.
//
// DEFINE: %{flags} =
// DEFINE: %{compare} = %clangxx -w %{flags} -c %s -o %t.plain.o && \
// DEFINE:   %clang-invar %{flags} -c %s -o %t.checked.o 2>&1 | FileCheck %s && \
// DEFINE:   cmp %t.plain.o %t.checked.o
// RUN: %{compare}
// REDEFINE: %{flags} = -O2
// RUN: %{compare}
// REDEFINE: %{flags} = -g
// RUN: %{compare}

template <typename T> bool positive(T value) { return value > 0; }

template <typename T> class [[invariant(positive(size))]] Box {
public:
  [[pre([](T k) { return k > 0; }(n))]] void resize(T n) { size = n; }
  // CHECK: warning: {{.*}}'clear'{{.*}} [invar-exit]
  void clear() { size = 0; }

private:
  T size = 1;
};

int use(Box<int> &box) {
  auto twice = [](int n) { return 2 * n; };
  box.resize(twice(2));
  box.clear();
  return twice(1);
}
