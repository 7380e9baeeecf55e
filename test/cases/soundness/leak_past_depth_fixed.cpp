// A function past --inline-depth may keep or return the pointer that it gets.
// flags: --inline-depth=1
// expect: proved
int *kept;
void keep(int *cell) { kept = cell; }
void pass(int *cell) { keep(cell); }
int *same(int *cell) { return cell; }
int *again(int *cell) { return same(cell); }

class [[invariant(count >= 0)]] Counter {
public:
  void lend() { pass(&other); }
  void spoil() { *again(&other) = -1; }

private:
  int count = 0, other = 0;
};
