// A large base constructor calls out, but keeps the object to itself.
// expect: proved
struct Base;
void note(int), load(int &), enrol(Base *), complain();
#define TEN(X) X X X X X X X X X X
static void prepare(int n) { TEN(TEN(TEN(note(n); note(n + 1); note(n + 2); note(n + 3); note(n + 4);))) }
struct Base {
  Base() {
    prepare(0);
    load(level);
  }
  virtual void flush() = 0;
  int level = 0;
};
class [[invariant(limit > 0)]] Sink : public Base {
public:
  explicit Sink(int wanted) : limit(wanted) {
    if (limit <= 0) {
      complain();
      limit = 1;
    }
  }
  void flush() override {}

private:
  int limit;
};
