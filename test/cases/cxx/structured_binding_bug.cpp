// A structured binding by reference names the members themselves.
// expect: violated Range::probe
struct Ends {
  int from, to;
};
class [[invariant(ends.from <= ends.to)]] Range {
public:
  int probe(int value) {
    auto &[from, to] = ends;
    from = value;
    return to;
  }

private:
  Ends ends{0, 10};
};
