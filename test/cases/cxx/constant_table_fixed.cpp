// The elements of a constant table are known.
// expect: proved
class [[invariant(size > 0)]] Block {
public:
  void pick(unsigned index) {
    static constexpr int Sizes[] = {1, 2, 4, 8};
    size = Sizes[index % 4];
  }

private:
  int size = 1;
};
