// The only call is a constructor, which runs a hook.
// expect: violated Ledger::post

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
    Entry entry;
    credit = debit;
  }

private:
  long debit = 0, credit = 0;
};
