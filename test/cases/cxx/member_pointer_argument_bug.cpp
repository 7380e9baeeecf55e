// A member that is a template argument is called on an object, and writes it.
// expect: violated fresh
struct Cell {
  int value = 0;
  void spoil() { value = -1; }
};
template <void (Cell::*Step)()> static void run(Cell &cell) { (cell.*Step)(); }

[[post(r: r == 0)]] int fresh() {
  Cell cell;
  run<&Cell::spoil>(cell);
  return cell.value;
}
