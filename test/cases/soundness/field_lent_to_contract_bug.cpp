// A private field is passed by reference to a member whose postcondition reads it.
// expect: violated C::set
class C {
  int a = 0;
public:
  [[post(a == 1)]] void set(int &r) { a = 1; r = 2; }
  [[post(r: r == 1)]] static int go(C &o) { o.set(o.a); return o.a; }
};
