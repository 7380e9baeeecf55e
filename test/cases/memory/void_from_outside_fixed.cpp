// Bytes that are copied to a void pointer reach no field whose address stays in.
// expect: proved
#include <cstring>
class [[invariant(block > 0)]] Copier {
public:
  void copy(void *to, const void *from, int n) { std::memcpy(to, from, n); }
  const int *peek() const { return &spare; }
private:
  int block = 16, spare = 0;
};
