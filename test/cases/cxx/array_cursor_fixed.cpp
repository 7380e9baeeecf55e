// Pointer arithmetic and subscripts reach the same elements.
// expect: proved
class [[invariant(cells[3] == 0)]] Line {
public:
  void put(int value) {
    int *cursor = cells;
    cursor += 2;
    *cursor = value;
  }

private:
  int cells[4] = {};
};
