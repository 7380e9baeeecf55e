// A loop invariant sees the loop's variables and the locals around it.
// expect: violated count_up
// expect: violated count_down
// expect: violated at_least_once

[[pre(n >= 0)]] [[post(r: r == n)]] int count_up(int n) {
  int total = 0;
  [[invariant(i <= n && total == i + 1)]]
  for (int i = 0; i < n; ++i)
    ++total;
  return total;
}

template <class T> [[pre(n >= 0)]] [[post(r: r == 0)]] T count_down(T n) {
  T left = n;
  [[invariant(left > T(0))]]
  while (left > 0)
    --left;
  return left;
}
long use() { return count_down(3L); }

[[post(r: r >= 3)]] int at_least_once() {
  int i = 0;
  [[invariant(i < 3)]]
  do
    ++i;
  while (i < 3);
  return i;
}
