// The promise is checked though the function is never verified on its own.
// expect: violated Log::flush
// expect: violated trace
void (*hook)();

class Log {
public:
  void write() { flush(); }

private:
  [[invar::callback_free]] void flush() { hook(); }
};

[[invar::callback_free]] static void trace() { hook(); }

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
