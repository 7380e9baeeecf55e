// An index into an array of known length is checked.
// expect: proved
// flags: --safety=bounds
class [[invariant(cursor < 4)]] Line {
public:
  int at() const { return cells[cursor]; }

private:
  int cells[4] = {};
  unsigned cursor = 0;
};
