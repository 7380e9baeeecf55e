// An owned int is given its greatest value as an unsigned.
// expect: proved
#include <memory>
class [[invariant(cell && *cell >= 0)]] Box {
public:
  Box() : cell(std::make_unique<int>(0)) {}
  Box(const Box &) = delete;
  void saturate() {
    void *raw = cell.get();
    *static_cast<unsigned *>(raw) = ~0U >> 1;
  }
private:
  std::unique_ptr<int> cell;
};
