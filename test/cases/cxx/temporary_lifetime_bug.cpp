// A temporary dies with its full-expression, unless a reference keeps it.
// expect: violated Nest::probe
struct Raise {
  int &place;
  explicit Raise(int &target) : place(target) { ++place; }
  ~Raise() { --place; }
};
class [[invariant(depth == 0 && seen == 1)]] Nest {
public:
  void probe() {
    Raise{depth};
    seen = depth;
  }

private:
  int depth = 0, seen = 1;
};
