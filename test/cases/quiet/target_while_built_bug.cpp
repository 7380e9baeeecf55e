// While a base is built, a virtual call in its helper goes to the base, not to the subclass.
// expect: violated width
struct Base {
  Base() { measure(); }
  void measure() { seen = size(); }
  virtual int size() const { return 1; }
  int seen = 0;
};
struct Wide : Base { int size() const override { return 2; } };
[[post(r: r == 2)]] int width() { return Wide().seen; }
