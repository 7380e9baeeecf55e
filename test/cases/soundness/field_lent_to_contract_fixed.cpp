// The member writes the field last.
// expect: proved
class C {
  int a = 0;
public:
  [[post(a == 1)]] void set(int &r) { r = 2; a = 1; }
  [[post(r: r == 1)]] static int go(C &o) { o.set(o.a); return o.a; }
};
