// The promise is checked though the function is never verified on its own.
// expect: proved
int lines;

class Log {
public:
  void write() { flush(); }

private:
  [[invar::callback_free]] void flush() { ++lines; }
};

[[invar::callback_free]] static void trace() { ++lines; }

class [[invariant(count >= 0)]] Counter {
public:
  void reset(Log &out) {
    count = -1;
    out.write();
    trace();
    count = 0;
  }

private:
  int count = 0;
};
