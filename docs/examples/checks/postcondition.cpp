[[post(r: r >= a && r >= b)]] int larger(int a, int b) {
  return a < b ? a : b;
}
