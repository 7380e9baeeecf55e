// Another class's private function may call back, whatever its own slice is.
// expect: undecided Pool::through_plain_class
// expect: undecided Pool::through_annotated_class
// expect: undecided Counter::bump
// expect: undecided Pool::through_recursion
class Logger {
public:
  void log() { flush(); }

private:
  void flush();
};

class [[invariant(count >= 0)]] Counter {
public:
  void bump() { notify(); }

private:
  void notify();
  int count = 0;
};

class Walker {
public:
  void walk(int steps) { visit(steps); }

private:
  void visit(int steps) {
    if (steps > 0)
      visit(steps - 1);
    else if (quiet)
      return;
    if (steps == 40)
      hook();
  }
  void (*hook)() = nullptr;
  bool quiet = false;
};

class [[invariant(used <= capacity)]] Pool {
public:
  void through_plain_class(Logger &out) {
    used = 2, capacity = 1;
    out.log();
    used = 0, capacity = 1;
  }
  void through_annotated_class(Counter &calls) {
    used = 2, capacity = 1;
    calls.bump();
    used = 0, capacity = 1;
  }
  void through_recursion(Walker &walker) {
    used = 2, capacity = 1;
    walker.walk(41);
    used = 0, capacity = 1;
  }

private:
  int used = 0, capacity = 1;
};
