// The correct twin of self_pointer_bulky_callee_bug.cpp.
// expect: proved
static int work(const int *t, int size) {
  int s = 0;
  for (int i = 0; i < size; ++i)
    for (int j = 0; j < size; ++j)
      for (int k = 0; k < size; ++k)
        for (int l = 0; l < size; ++l)
          for (int m = 0; m < size; ++m)
            for (int o = 0; o < size; ++o)
              if (t[j] > t[k])
                s = t[l] ^ t[m] ^ t[o] ^ s;
  return s;
}
int table[2], size = 2;
void (*hook)();
struct U {
  int *p;
};
struct T {
  U *u;
  void in() const {
    work(table, size);
    if (hook)
      hook();
    *u->p = -1;
  }
};
class [[invariant(n >= 0)]] C {
public:
  C() {
    u.p = &m;
    t.u = &u;
  }
  C(const C &) = delete;
  C &operator=(const C &) = delete;
  void f() { t.in(); }
  int get() const { return n; }

private:
  T t;
  U u;
  int n = 0, m = 0;
};
