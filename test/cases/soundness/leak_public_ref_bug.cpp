// A public reference member lets anyone write the private field.
// expect: not-proved A::A
class [[invariant(x >= 0)]] A { int x = 0; public: A() {} A(const A &) = delete; int &value = x; };
