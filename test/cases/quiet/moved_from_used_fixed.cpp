// An object that has been moved from is only assigned to or destroyed.
// expect: proved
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
  first = Buffer();
  return first.empty();
}
void steal(Buffer &&from) { Buffer taken(static_cast<Buffer &&>(from)); }
