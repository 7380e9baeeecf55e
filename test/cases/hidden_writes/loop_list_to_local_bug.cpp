// The nodes that the loop makes hold the address of v, so t(3) returns 1.
// expect: not-proved t
struct N { int *p; N *next; };
[[post(r: r == 0)]] int t(int n) {
  int v = 0;
  N *h = nullptr;
  for (int i = 0; i < n; ++i) h = new N{&v, h};
  if (h) *h->p = 1;
  return v;
}
