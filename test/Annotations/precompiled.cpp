// Annotations in a precompiled header cannot be read, which is said.
// RUN: %clang-invar -xc++-header %S/Inputs/account.h -o %t.pch 2>&1 | FileCheck %s --check-prefix=MAKE
// RUN: %exits 1 %clang-invar -fsyntax-only -include-pch %t.pch %s 2>&1 | FileCheck %s
// RUN: %clangxx -w -xc++-header %S/Inputs/account.h -o %t.pch
// RUN: %exits 1 %clang-invar -fsyntax-only -include-pch %t.pch %s 2>&1 | FileCheck %s

// One without annotations is no obstacle.
// RUN: echo 'struct [[nodiscard]] Account { int balance; };' > %t.h
// RUN: %clangxx -xc++-header %t.h -o %t.pch
// RUN: %clang-invar -fsyntax-only -include-pch %t.pch %s

// MAKE: account.h:1:10: warning: annotations in a precompiled header cannot be verified
// CHECK: account.h:1:10: error: annotations in a precompiled header or a module cannot be verified

[[post(r: r == account.balance)]] int read(const Account &account) {
  return account.balance;
}
