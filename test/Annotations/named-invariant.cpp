// --invariant adds a clause to a class that has none in the source.
// RUN: %invar check --invariant='bank::Account: balance >= FLOOR' %s -- -std=c++20
// RUN: %exits 1 %invar check --invariant='::bank::Account: balance > 0, "rich"' %s -- -std=c++20 2>&1 | FileCheck %s --check-prefix=TAG
// RUN: %exits 1 %invar check --invariant='bank::Slot: value > T(5)' %s -- -std=c++20 2>&1 | FileCheck %s --check-prefix=TEMPLATE
// RUN: %exits 2 %invar check --invariant='bank::Account: balanse > 0' %s -- -std=c++20 2>&1 | FileCheck %s --check-prefix=TYPO
// RUN: %exits 2 %invar check --invariant='bank::Account: (balance' %s -- -std=c++20 2>&1 | FileCheck %s --check-prefix=OPEN
// RUN: %invar check --invariant='Account: balance > 0' %s -- -std=c++20 2>&1 | FileCheck %s --check-prefix=MISSING

// TAG: "rich"
// TEMPLATE: value > T(5)
// TYPO: <command line>:1:16: error: use of undeclared identifier 'balanse'
// OPEN: <command line>:1:{{[0-9]+}}: error: expected the end of the clause
// MISSING: warning: this file defines no class 'Account'

#define FLOOR 0

namespace bank {
inline namespace v1 {
class Account {
public:
  Account() : balance(0) {}

private:
  int balance;
};
} // namespace v1

template <class T> class Slot {
public:
  Slot() : value(1) {}

private:
  T value;
};
void use() { Slot<long> slot; }
} // namespace bank
