// A helper returns the bytes of a local, which is then changed through them.
// expect: not-proved A::f
static unsigned char *bytes(int &v) { return reinterpret_cast<unsigned char *>(&v); }
class [[invariant(x >= 0)]] A {
public:
  void f() { int v; unsigned char *p = bytes(v); v = 1; p[3] = 0xff; x = v; }
private:
  int x = 0;
};
