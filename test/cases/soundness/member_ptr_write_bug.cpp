// A write through a pointer to member changes a guarded public field.
// expect: not-proved f
class [[invariant(x >= 0)]] A {
public:
  int x = 0;
};
A g;
void f(int A::*m) { g.*m = -1; }
