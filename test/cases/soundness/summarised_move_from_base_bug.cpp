// A base's move that is not followed breaks the subclass's clause in its source.
// expect: not-proved f
// flags: --inline-depth=0
struct B {
  B() = default;
  B(B &&o) : n(o.n) { o.n = 0; }
  int get() const { return n; }
protected:
  int n = 1;
};
struct [[invariant(n > 0)]] D : B { D() { n = 1; } D(D &&) = delete; };
D *d;
void f() { B b(static_cast<B &&>(*d)); }
