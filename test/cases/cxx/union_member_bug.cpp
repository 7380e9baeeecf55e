// A store to one member of a union changes the others.
// expect: not-proved Word::set
class [[invariant(bits == 0)]] Word {
public:
  void set(float value) { real = value; }

private:
  union {
    int bits = 0;
    float real;
  };
  float spare = 0;
};
