// A write through another object's owner opens that object.
// expect: violated Buffer::move
class [[invariant(data != nullptr && data[0] == 0 && data[1] >= 0)]] Buffer {
public:
  Buffer() : data(new int[2]{}) {}
  Buffer(const Buffer &) = delete;
  Buffer &operator=(const Buffer &) = delete;
  ~Buffer() { delete[] data; }
  void move(Buffer *from, int rounds) {
    if (!from || from == this) return;
    data[1] = -1;
    from->data[0] = 5;
    for (int i = 0; i < rounds; ++i) from->data[1] = i;
    data[1] = from->data[0];
  }
private:
  int *data;
};
