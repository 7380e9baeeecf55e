// The interpreter says how each call ends, and never guesses what it cannot run.
// RUN: sed -n 's|^// call: ||p' %s > %t
// RUN: %invar interpret %s %t -- -std=c++20 | FileCheck %s --match-full-lines

int quotient(int a, int b) { return a / b; }
// call: quotient -7 2
// CHECK: returns: -3
// call: quotient 1 0
// CHECK-NEXT: undefined: {{.*}}zero{{.*}}
// call: quotient 1 4294967296
// CHECK-NEXT: cannot run: an argument that does not fit its parameter

void raises() { throw 1; }
void promises() noexcept { raises(); }
// call: raises
// CHECK-NEXT: throws
// call: promises
// CHECK-NEXT: stops

int unset(int n) {
  int cells[2];
  cells[0] = 5;
  return cells[n];
}
// call: unset 0
// CHECK-NEXT: returns: 5
// call: unset 1
// CHECK-NEXT: cannot run: a value that is not set

int elsewhere();
int unseen() { return elsewhere(); }
// call: unseen
// CHECK-NEXT: cannot run: a call of 'elsewhere', which has no body

void assembly() { asm("nop"); }
// call: assembly
// CHECK-NEXT: cannot run: {{.+}}

void endless() {
  for (;;) {
  }
}
// call: endless
// CHECK-NEXT: cannot run: too many steps

// RUN: echo absent > %t
// RUN: %exits 2 %invar interpret %s %t 2>&1 | FileCheck %s --check-prefix=ABSENT
// ABSENT: error: 'absent' names no function
