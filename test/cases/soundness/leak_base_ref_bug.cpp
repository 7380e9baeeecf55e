// A reference to the private base makes the guarded field writable.
// expect: not-proved A::raw
struct Base { int x = 0; };
class [[invariant(x >= 0)]] A : private Base {
public:
  Base &raw() { return *this; }
};
