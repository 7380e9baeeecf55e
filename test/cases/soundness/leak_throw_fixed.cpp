// The exception carries only a pointer to const.
// expect: proved
struct Error { const int *where; };
class [[invariant(x >= 0)]] A {
public:
  void fail() { throw Error{&x}; }
private:
  int x = 0;
};
