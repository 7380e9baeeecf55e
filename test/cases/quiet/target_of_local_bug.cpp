// A virtual call on a local goes to the last override, not to the one in between.
// expect: violated corners
struct Figure { virtual int corners() const = 0; };
struct Square : Figure { int corners() const override { return 4; } };
struct Cut : Square { int corners() const override { return 5; } };
struct Red : Cut {};
[[post(r: r == 4)]] int corners() {
  Red shape;
  const Figure &figure = shape;
  return figure.corners();
}
