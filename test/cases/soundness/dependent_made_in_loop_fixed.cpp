// Under strong, objects that a loop has made depend on nothing that changes.
// expect: proved
// flags: --rule=strong
struct Cell { int value; };
class [[invariant(cell && cell->value > 0)]] Reader {
public:
  [[pre(c.value > 0)]] explicit Reader(const Cell &c) : cell(&c) {}
  Reader(const Reader &) = delete;
private:
  const Cell *cell;
};
struct Owner {
  Cell cell{1};
  Reader *last = nullptr;
  bool ready = false;
  explicit Owner(int n) {
    for (int i = 0; i < n; ++i) last = new Reader(cell);
    ready = true;
  }
};
