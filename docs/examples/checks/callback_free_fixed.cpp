class [[invariant(count >= 0)]] Counter {
public:
  void reset() { count = 0; }

private:
  int count = 0;
};

Counter errors;
int lastCode;

[[invar::callback_free]] void record(int code) {
  lastCode = code;
}
