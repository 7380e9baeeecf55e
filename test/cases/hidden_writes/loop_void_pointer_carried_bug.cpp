// The second round fills b through the carried void pointer, so t(3) is not 0.
// expect: not-proved t
[[post(r: r == 0)]] int t(int n) {
  int a = 0, b = 0;
  void *p = &a;
  for (int i = 0; i < n; ++i) { __builtin_memset(p, 1, 4); p = &b; }
  return b;
}
