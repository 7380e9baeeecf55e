// A pointer to the elements is kept across a reallocation.
// expect: violated Buffer::add

#include <vector>

class [[invariant(first == bytes.data())]] Buffer {
public:
  Buffer() : first(bytes.data()) {}
  Buffer(const Buffer &) = delete;
  Buffer &operator=(const Buffer &) = delete;
  void add(char byte) {
    bytes.push_back(byte);
  }

private:
  std::vector<char> bytes;
  const char *first;
};
