// An assignment and two destructors do without the clause that a move may have broken.
// expect: proved
// flags: --moved-from=unusable
[[pre(data != nullptr)]] void wipe(char *data) {}
class [[invariant((data == nullptr) == (size == 0))]] Buffer {
public:
  Buffer() = default;
  Buffer(Buffer &&other) : data(other.data), size(other.size) { other.data = nullptr; }
  Buffer &operator=(Buffer &&other) {
    data = other.data;
    size = other.size;
    other.data = nullptr;
    return *this;
  }
  ~Buffer() { if (data) wipe(data); }
  bool empty() const { return size == 0; }
private:
  char *data = nullptr;
  unsigned size = 0;
};
struct Owner {
  Owner(Owner &&) = default;
  ~Owner() {  }
  Buffer buffer;
  static inline bool last;
};
