// A subclass's destructor does without the clause that its base's move breaks.
// expect: proved
// flags: --moved-from=unusable
int bad;
class [[invariant(p != nullptr)]] T {
  const char *p = "a";

public:
  T() = default;
  T(T &&o) : p(o.p) { o.p = nullptr; }
  virtual ~T() {}
  [[post(r : r)]] bool ok() { return p; }
};
struct D : T {
  ~D() { bad = 0; }
};
void eat(T *t) {
  T u((T &&)*t);
  delete t;
}
