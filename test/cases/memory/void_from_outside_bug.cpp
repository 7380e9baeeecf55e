// Bytes are copied to a void pointer that may be a field whose address is handed out.
// expect: not-proved Copier::copy
#include <cstring>
class [[invariant(block > 0)]] Copier {
public:
  void copy(void *to, const void *from, int n) { std::memcpy(to, from, n); }
  const int *peek() const { return &block; }
private:
  int block = 16, spare = 0;
};
