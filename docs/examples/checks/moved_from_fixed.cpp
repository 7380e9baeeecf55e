class [[invariant((data == nullptr) == (size == 0))]] Buffer {
public:
  Buffer() = default;
  Buffer(Buffer &&other) : data(other.data), size(other.size) {
    other.data = nullptr;
    other.size = 0;
  }

private:
  char *data = nullptr;
  unsigned size = 0;
};
