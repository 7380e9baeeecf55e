// A pointer to the elements is refreshed after each growth.
// expect: proved

#include <vector>

class [[invariant(first == bytes.data())]] Buffer {
public:
  Buffer() : first(bytes.data()) {}
  Buffer(const Buffer &) = delete;
  Buffer &operator=(const Buffer &) = delete;
  void add(char byte) {
    bytes.push_back(byte);
    first = bytes.data();
  }

private:
  std::vector<char> bytes;
  const char *first;
};
