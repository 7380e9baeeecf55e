// A store to one member of a union changes the others.
// expect: proved
class [[invariant(bits == 0)]] Word {
public:
  void set(float value) { spare = value; }

private:
  union {
    int bits = 0;
    float real;
  };
  float spare = 0;
};
