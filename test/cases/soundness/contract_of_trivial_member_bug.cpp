// The contract of a trivial assignment is not checked, and is reported.
// expect: not-proved S::operator=
struct S { int x = 0; [[post(x == old(x))]] S &operator=(const S &) = default; };
void f(S &a, S &b) { a = b; }
