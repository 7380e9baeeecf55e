// A bulky callee that calls a hook is followed if its result matters.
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
static int go() {
  work(table, size);
  if (hook)
    hook();
  return 1;
}
class [[invariant(n >= 0)]] C {
public:
  void f() { n = go(); }

private:
  int n = 0;
};
