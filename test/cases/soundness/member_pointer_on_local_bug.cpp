// A call through a member pointer may change its local target.
// expect: violated fresh
struct Cell { int value = 0; };
[[post(r: r == 0)]] int fresh(void (Cell::*step)()) {
  Cell cell, other;
  (cell.*step)();
  return cell.value;
}
