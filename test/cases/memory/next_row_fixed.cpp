// Accesses stop before the element that matters.
// expect: proved
#include <cstring>
[[post(r: r == 1)]] int indexed() {
  int grid[2][2] = {{1, 1}, {1, 1}}, *flat = &grid[0][0];
  flat[2] = 0;
  return grid[1][1];
}
[[pre(n <= 3)]] [[post(r: r == 1)]] int cleared(unsigned n) {
  int grid[2][2] = {{1, 1}, {1, 1}}, *flat = &grid[0][0];
  std::memset(flat, 0, n * sizeof(int));
  return grid[1][1];
}
