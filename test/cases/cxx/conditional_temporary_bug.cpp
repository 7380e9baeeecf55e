// A temporary of one branch is destroyed only if that branch ran.
// expect: violated Nest::probe
struct Raise {
  int &place;
  explicit Raise(int &target) : place(target) { ++place; }
  ~Raise() { --place; }
};
class [[invariant(depth == 0 && seen == 1)]] Nest {
public:
  void probe(bool deep) { seen = deep ? (Raise(depth), depth) : depth; }

private:
  int depth = 0, seen = 1;
};
