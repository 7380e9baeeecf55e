// A write through unsigned char changes a byte of a guarded field.
// expect: not-proved f
class [[invariant(x >= 0)]] A {
public:
  int x = 0;
};
A g;
void f() { unsigned char *p = reinterpret_cast<unsigned char *>(&g); p[3] = 0xff; }
