// A base constructor that is not followed gives the object to a registry, which may call it back.
// expect: not-proved Sink::Sink
// flags: --inline-depth=0
struct Base;
extern void (*enrol)(Base *);
extern void (*complain)();
struct Base {
  Base() { enrol(this); }
};
class [[invariant(size > 0)]] Sink : public Base {
public:
  explicit Sink(int wanted) : size(wanted) {
    if (size > 0) return;
    complain();
    size = 1;
  }
private:
  int size;
};
