// A base constructor that is not followed calls out, but gives its object to nobody.
// expect: proved
// flags: --inline-depth=0
struct Base;
extern void (*enrol)(Base *);
extern void (*complain)();
struct Base {
  Base() { enrol(nullptr); }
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
