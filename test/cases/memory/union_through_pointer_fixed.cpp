// Members of a union that share no byte, or have one type, are followed exactly.
// expect: proved
union Cell { int whole; float real; struct { int low, high; } halves; };
[[post(r: r == 1)]] int early() {
  Cell cell;
  float *real = &cell.real;
  cell.halves.high = 1;
  *real = 2;
  return cell.halves.high;
}
[[post(r: r == 1)]] int twins() {
  Cell cell;
  cell.whole = 2;
  cell.halves.low = 1;
  return cell.whole;
}
class [[invariant(cell.whole == 0)]] Word {
public:
  float *expose() { return &spare.real; }
private:
  Cell cell{}, spare{};
};
