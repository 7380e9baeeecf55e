// A const reference lets its holder write a mutable member that the clause reads.
// expect: not-proved A::cell
struct Cell { mutable int n = 0; };
class [[invariant(c.n >= 0)]] A {
public:
  const Cell &cell() const { return c; }
private:
  Cell c;
};
