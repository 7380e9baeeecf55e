// A report lists what its proofs take for granted, and no more.
// RUN: %invar check --format=json --safety=bounds %s | FileCheck %s
// RUN: %invar check --format=json %s -- -DPLAIN | FileCheck %s --check-prefix=PLAIN

#include <list>
#include <string_view>

# 1 "vendor.h" 1 3
[[noreturn]] void fatal(const char *);
# 11 "assumptions.cpp" 2

class [[invariant(level >= 0)]] Meter {
public:
  void guard(int next) {
#ifndef NDEBUG
    if (next < 0)
      return;
#endif
    level = next;
  }
  // CHECK-DAG: "code that depends on NDEBUG is compiled as if that were unset"
  // PLAIN-NOT: {{void \*|one array|string_view|iterator|operator new|fatal}}

#ifndef PLAIN
  void same(const void *a, const void *b) { level = a == b; }
  // CHECK-DAG: "two 'void *' that are compared
  void order(const int *a, const int *b) { level = a < b; }
  // CHECK-DAG: "pointers that are ordered or subtracted point into one array"
  void equal(std::string_view a, std::string_view b) { level = a == b; }
  // CHECK-DAG: "the characters of a string_view do not change
  void look(const std::list<int> &all) { level = all.begin() != all.end(); }
  // CHECK-DAG: "unknown code moves no node of a list, map or set
  void grow(std::list<int> &all) {
    all.push_back(1);
    level = 1;
  }
  // CHECK-DAG: "the global operator new and delete only provide
  void drain() {
    if (--level < 0)
      fatal("empty");
  }
  // CHECK-DAG: "'fatal' throws only where a handler would catch it"
  // CHECK-DAG: "an index behind a raw pointer or a unique_ptr is in range
#endif

private:
  int level = 0;
};
