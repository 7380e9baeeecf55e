// The member that is handed out holds a writable pointer to the field.
// expect: not-proved A::handle
struct Handle { int *p; void set(int v) { *p = v; } };
class [[invariant(x >= 0)]] A {
public:
  A() : h{&x} {}
  A(const A &) = delete;
  Handle &handle() { return h; }
private:
  int x = 0;
  Handle h;
};
