// An object is used, and a reference is left, after it has been moved from.
// expect: violated reuse
// expect: violated steal
// flags: --moved-from=unusable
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
  bool empty() const { return size == 0; }
private:
  char *data = nullptr;
  unsigned size = 0;
};
bool reuse(Buffer first) {
  Buffer second(static_cast<Buffer &&>(first));
  return first.empty();
}
void steal(Buffer &from) { Buffer taken(static_cast<Buffer &&>(from)); }
