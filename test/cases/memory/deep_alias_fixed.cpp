// A field eight levels down in a local is not what a parameter refers to.
// expect: proved
struct A { int v; };
struct B { A a; };
struct C { B b; };
struct D { C c; };
struct E { D d; };
struct F { E e; };
struct G { F f; };
struct H { G g; };
[[post(r: r == 1)]] int overwrite(const H &other, int &part) {
  H whole;
  part = 1;
  whole = other;
  return part;
}
