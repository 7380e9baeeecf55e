// A member of a union is written through a pointer that was taken earlier.
// expect: not-proved early
// expect: violated twins
// expect: not-proved Word::expose
union Cell { int whole; float real; struct { int low, high; } halves; };
[[post(r: r == 1)]] int early() {
  Cell cell;
  float *real = &cell.real;
  cell.halves.low = 1;
  *real = 2;
  return cell.halves.low;
}
[[post(r: r == 1)]] int twins() {
  Cell cell;
  cell.whole = 2;
  cell.halves.high = 1;
  return cell.whole;
}
class [[invariant(cell.whole == 0)]] Word {
public:
  float *expose() { return &cell.real; }
private:
  Cell cell{}, spare{};
};
