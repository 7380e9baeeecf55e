// A member that is a template argument is called on an object, which is then reset.
// expect: proved
struct Cell {
  int value = 0;
  void spoil() { value = -1; }
};
template <void (Cell::*Step)()> static void run(Cell &cell) { (cell.*Step)(); }

[[post(r: r == 0)]] int fresh() {
  Cell cell;
  run<&Cell::spoil>(cell);
  cell.value = 0;
  return cell.value;
}
