// One of two helpers that call each other raises only one counter.
// expect: not-proved Books::post
class [[invariant(debit == credit)]] Books {
public:
  void post(int n) { ++debit; even(n); ++credit; }
private:
  void even(int n) { if (n > 0) { ++debit; odd(n - 1); ++credit; } }
  void odd(int n) { if (n > 0) { ++credit; even(n - 1); } }
  int debit = 0, credit = 0;
};
