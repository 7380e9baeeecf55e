// The exception carries a writable pointer to the field.
// expect: not-proved A::fail
struct Error { int *where; };
class [[invariant(x >= 0)]] A {
public:
  void fail() { throw Error{&x}; }
private:
  int x = 0;
};
