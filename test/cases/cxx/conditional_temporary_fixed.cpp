// A temporary of one branch is destroyed only if that branch ran.
// expect: proved
struct Raise {
  int &place;
  explicit Raise(int &target) : place(target) { ++place; }
  ~Raise() { --place; }
};
class [[invariant(depth == 0 && seen == 1)]] Nest {
public:
  void probe(bool deep) { seen = deep ? (Raise(depth), depth) : 1; }

private:
  int depth = 0, seen = 1;
};
