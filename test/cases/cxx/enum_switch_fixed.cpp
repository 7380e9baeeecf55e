// A switch with no default may match no case.
// expect: proved
enum class Mode { Small, Medium, Large };
class [[invariant(size > 0)]] Block {
public:
  void set(Mode mode) {
    size = 0;
    switch (mode) {
    case Mode::Small:
      size = 1;
      break;
    default:
      size = 2;
    }
  }

private:
  int size = 1;
};
