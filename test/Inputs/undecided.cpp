void elsewhere();

class [[invariant(a == b)]] Twins {
public:
  void step() {
    ++a;
    elsewhere();
    ++b;
  }

private:
  unsigned a = 0, b = 0;
};
