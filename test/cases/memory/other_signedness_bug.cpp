// An owned int is given a negative value as an unsigned.
// expect: violated Box::saturate
#include <memory>
class [[invariant(cell && *cell >= 0)]] Box {
public:
  Box() : cell(std::make_unique<int>(0)) {}
  Box(const Box &) = delete;
  void saturate() {
    void *raw = cell.get();
    *static_cast<unsigned *>(raw) = ~0U;
  }
private:
  std::unique_ptr<int> cell;
};
