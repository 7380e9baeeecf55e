// A private function that cannot name a clause's fields is like a public one.
// expect: proved
class Logger {
public:
  void log() { flush(); }

private:
  void flush();
};

class Walker {
public:
  void walk(int steps) { visit(steps); }

private:
  void visit(int steps) {
    if (steps > 0)
      visit(steps - 1);
    if (steps == 40)
      hook();
  }
  void (*hook)() = nullptr;
};

class [[invariant(used <= capacity)]] Pool {
public:
  void through_plain_class(Logger &out) {
    used = 0, capacity = 1;
    out.log();
  }
  void through_recursion(Walker &walker) {
    used = 0, capacity = 1;
    walker.walk(41);
  }

private:
  int used = 0, capacity = 1;
};
