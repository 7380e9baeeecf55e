// A function past --inline-depth may keep or return the pointer that it gets.
// flags: --inline-depth=1
// expect: not-proved Counter::lend
// expect: not-proved Counter::spoil
int *kept;
void keep(int *cell) { kept = cell; }
void pass(int *cell) { keep(cell); }
int *same(int *cell) { return cell; }
int *again(int *cell) { return same(cell); }

class [[invariant(count >= 0)]] Counter {
public:
  void lend() { pass(&count); }
  void spoil() { *again(&count) = -1; }

private:
  int count = 0;
};
