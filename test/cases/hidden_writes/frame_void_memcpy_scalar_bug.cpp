// The recursive copy sets s to 1, so t returns 1.
// expect: not-proved t
static void copy(void *p, const void *q, int n, int d) {
  if (d) copy(p, q, n, d - 1);
  else __builtin_memcpy(p, q, n);
}
[[post(r: r == 0)]] int t() { int s = 0, k = 1; copy(&s, &k, sizeof s, 1); return s; }
