// The fix-it for a move that breaks its source leaves a class that is proved.
// RUN: %exits 1 %invar check %s | FileCheck %s
// RUN: %exits 1 %invar check --format=json %s > %t.json
// RUN: %python %S/Inputs/apply_fix.py %t.json > %t.cpp
// RUN: %invar check %t.cpp

#include <vector>

// CHECK: warning: the default move {{.*}} [invar-moved-from]
// CHECK: Rows(const Rows &) = default; Rows &operator=(const Rows &) = default;
class [[invariant(count == rows.size())]] Rows {
public:
  void add() {
    rows.push_back(0);
    ++count;
  }

private:
  std::vector<int> rows;
  std::size_t count = 0;
};
