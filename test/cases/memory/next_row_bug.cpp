// Accesses run on from one row of an array into the next.
// expect: violated indexed
// expect: violated cleared
#include <cstring>
[[post(r: r == 1)]] int indexed() {
  int grid[2][2] = {{1, 1}, {1, 1}}, *flat = &grid[0][0];
  flat[3] = 0;
  return grid[1][1];
}
[[pre(n <= 4)]] [[post(r: r == 1)]] int cleared(unsigned n) {
  int grid[2][2] = {{1, 1}, {1, 1}}, *flat = &grid[0][0];
  std::memset(flat, 0, n * sizeof(int));
  return grid[1][1];
}
