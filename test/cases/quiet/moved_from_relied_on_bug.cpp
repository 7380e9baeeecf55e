// An assignment and two destructors rely on a clause that a move may have broken.
// expect: violated Buffer::operator=
// expect: violated Buffer::~Buffer
// expect: violated Owner::~Owner
// flags: --moved-from=unusable
[[pre(data != nullptr)]] void wipe(char *data) {}
class [[invariant((data == nullptr) == (size == 0))]] Buffer {
public:
  Buffer() = default;
  Buffer(Buffer &&other) : data(other.data), size(other.size) { other.data = nullptr; }
  Buffer &operator=(Buffer &&other) {
    if (size != 0 && other.size == size) return *this;
    data = other.data;
    size = other.size;
    other.data = nullptr;
    return *this;
  }
  ~Buffer() { if (size != 0) wipe(data); }
  bool empty() const { return size == 0; }
private:
  char *data = nullptr;
  unsigned size = 0;
};
struct Owner {
  Owner(Owner &&) = default;
  ~Owner() { last = buffer.empty(); }
  Buffer buffer;
  static inline bool last;
};
