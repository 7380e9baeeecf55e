// A call through a member pointer changes no other local.
// expect: proved
struct Cell { int value = 0; };
[[post(r: r == 0)]] int fresh(void (Cell::*step)()) {
  Cell cell, other;
  (other.*step)();
  return cell.value;
}
