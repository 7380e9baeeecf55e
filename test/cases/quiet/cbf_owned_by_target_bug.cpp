// A callback-free member in another file may write what its object owns.
// expect: not-proved peek
#include <memory>
struct [[invariant(id >= 0)]] Box {
  [[invar::callback_free]] void bump() const;
  int id = 0;
  std::unique_ptr<int> cell;
};
[[pre(box.cell != nullptr)]] [[post(r: r == 0)]] int peek(const Box &box) {
  const int before = *box.cell;
  box.bump();
  return *box.cell - before;
}
