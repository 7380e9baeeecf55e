// g writes -1 through the pointer that O hands out, and ends with its argument broken (AS2).
// expect: not-proved g
class [[invariant(p && *p >= 0)]] O {
  int *p = new int(1);
public:
  O() {}
  O(const O &) = delete;
  O &operator=(const O &) = delete;
  ~O() { delete p; }
  int *data() { return p; }
};
void g(O &o) { *o.data() = -1; }
