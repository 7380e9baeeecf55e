// No clause reads the mutable member behind the const reference.
// expect: proved
struct Cell { int n = 0; mutable int hits = 0; };
class [[invariant(c.n >= 0)]] A {
public:
  const Cell &cell() const { return c; }
private:
  Cell c;
};
