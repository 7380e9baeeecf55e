// A reference to an element leads to the elements beside it.
// expect: not-proved C::f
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
void fill(int &first) {
  work(table, size);
  (&first)[1] = -1;
}
class [[invariant(n >= 0)]] C {
public:
  void f() {
    int a[2] = {0, 0};
    fill(a[0]);
    n = a[1];
  }
  int get() const { return n; }

private:
  int n = 0;
};
