// Pointer arithmetic and subscripts reach the same elements.
// expect: violated Line::put
class [[invariant(cells[3] == 0)]] Line {
public:
  void put(int value) {
    int *cursor = cells;
    cursor += 3;
    *cursor = value;
  }

private:
  int cells[4] = {};
};
