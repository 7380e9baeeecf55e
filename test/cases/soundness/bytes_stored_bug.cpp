// The bytes of a local are stored, and it is then changed through them.
// expect: not-proved A::f
struct View { unsigned char *p; };
class [[invariant(x >= 0)]] A {
public:
  void f() { int v; View w; w.p = reinterpret_cast<unsigned char *>(&v); View c = w; v = 1; c.p[3] = 0xff; x = v; }
private:
  int x = 0;
};
