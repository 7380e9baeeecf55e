// A recursive function that knows no annotated class writes the field it is pointed at.
// expect: not-proved spoil
class [[invariant(x >= 0)]] A {
public:
  int x = 0;
};
void set(int *p, int k) { if (k > 0) set(p, k - 1); else *p = -1; }
void spoil(A &a) { set(&a.x, 2); }
