// Verifying instantiates templates. The other checks must not see that.
//
// DEFINE: %{others} = bugprone-*,clang-analyzer-core.*,misc-*,readability-*
// RUN: clang-tidy --quiet --config='{Checks: "%{others}"}' %s -- -std=c++20 -Wno-unknown-attributes > %t.alone
// RUN: FileCheck %s --input-file=%t.alone --implicit-check-not=integer-division
//
// With the module loaded, and with its checks on as well.
// RUN: %tidy --config='{Checks: "%{others}"}' %s -- -std=c++20 | diff %t.alone -
// RUN: %tidy --config='{Checks: "%{others},invar-*"}' %s -- -std=c++20 > %t.both
// RUN: grep -F '[invar-exit]' %t.both
// RUN: grep -E ': warning: ' %t.alone > %t.expected
// RUN: grep -E ': warning: ' %t.both | grep -vF '[invar-exit]' | diff %t.expected -
//
// The check does object to the template, where the program instantiates it.
// RUN: %tidy --config='{Checks: "%{others}"}' %s -- -std=c++20 -DUSED | grep integer-division

template <typename T> double half(T value) { return 1.0 * (value / 2); }

class [[invariant(size > 0), invariant(half(1) >= 0)]] Box {
public:
  void clear() { size = 0; }

private:
  int size = 1;
};

#ifdef USED
double used = half(3);
#endif

// CHECK: warning: Division by zero [clang-analyzer-core.DivideZero]
int share(int total) {
  const int people = 0;
  return total / people;
}
