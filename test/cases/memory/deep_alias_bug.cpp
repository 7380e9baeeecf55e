// A reference to a field eight levels down is overwritten with the whole.
// expect: not-proved overwrite
struct A { int v; };
struct B { A a; };
struct C { B b; };
struct D { C c; };
struct E { D d; };
struct F { E e; };
struct G { F f; };
struct H { G g; };
[[post(r: r == 1)]] int overwrite(H &whole, const H &other, int &part) {
  part = 1;
  whole = other;
  return part;
}
