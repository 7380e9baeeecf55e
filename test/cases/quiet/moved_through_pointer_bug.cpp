// A function in another file may leave its argument unusable, which no call through a pointer expects.
// flags: --moved-from=unusable
// expect: violated drop
// expect: undecided sink
#include <memory>
class [[invariant(p != nullptr)]] Box {
public:
  Box() : p(std::make_unique<int>(0)) {}
  bool odd() const { return *p & 1; }

private:
  std::unique_ptr<int> p;
};
void sink(Box &&);
void (*hook)(Box &&) = sink;
void drop(Box &kept) { sink(std::move(kept)); }
