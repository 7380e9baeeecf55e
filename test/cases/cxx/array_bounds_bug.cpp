// An index into an array of known length is checked.
// expect: violated Line::at
// flags: --safety=bounds
class [[invariant(cursor < 4)]] Line {
public:
  int at() const { return cells[cursor + 1]; }

private:
  int cells[4] = {};
  unsigned cursor = 0;
};
