[[pre(n >= 0)]] int twice(int n) {
  int total = 0;
  [[invariant(total == 2 * i)]]
  for (int i = 0; i < n; ++i)
    total += 2;
  return total;
}
