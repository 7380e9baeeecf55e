// A private base is used within its subclass, and is handed out only as const.
// expect: proved
struct Base { int x = 0; };
struct Listener { virtual void heard() {} };
void subscribe(Listener *);
static void clear(Base &b) { b.x = 0; }
class [[invariant(x >= 0)]] A : private Base, private Listener {
public:
  const Base &view() const { return *this; }
  Listener *listener() { return this; }
  void one() { base().x = 1; }
  void two() { Base &b = *this; b.x = 2; }
  void zero() { clear(*this); }
  void take(const A &other) { static_cast<Base &>(*this) = other; }
private:
  Base &base() { return *this; }
};
