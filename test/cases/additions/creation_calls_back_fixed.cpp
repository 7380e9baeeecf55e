// The correct twin of creation_calls_back_bug.cpp.
// expect: proved

extern void (*on_entry)();

class [[invariant(amount >= 0)]] Entry {
public:
  Entry() { on_entry(); amount = 0; }

private:
  int amount = 0;
};

class [[invariant(debit == credit)]] Ledger {
public:
  void post() {
    ++debit;
    credit = debit;
    Entry entry;
  }

private:
  long debit = 0, credit = 0;
};
