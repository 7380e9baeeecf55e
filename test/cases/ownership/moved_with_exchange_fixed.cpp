// A move takes the storage from its source.
// expect: proved
#include <utility>
class [[invariant(!data || data[size] == 0)]] Text {
public:
  explicit Text(unsigned n) : data(new char[n + 1ul]), size(n) { data[n] = 0; }
  Text(Text &&other) : data(std::exchange(other.data, nullptr)), size(other.size) {}
  Text &operator=(Text &&other) { std::swap(data, other.data); std::swap(size, other.size); return *this; }
  ~Text() { delete[] data; }
  const char *c_str() const { return data; }
  void put(unsigned at, char c) { if (data && at < size) data[at] = c; }
  void touch() { ++touches; }
private:
  char *data;
  unsigned size, touches = 0;
};
