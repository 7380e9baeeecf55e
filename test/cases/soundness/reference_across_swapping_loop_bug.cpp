// A loop swaps two vectors, and a reference follows its element into the other.
// expect: violated Buffers::step
#include <vector>
class [[invariant(back.empty() || back[0] >= 0)]] Buffers {
  std::vector<int> front{1}, back{2};
public:
  void step(int n) {
    if (front.empty() || back.empty() || front[0] < 0) return;
    int &cell = front[0];
    for (int i = 0; i < n; i++) front.swap(back);
    if (back.empty()) return;
    back[0] = 0;
    cell = -1;
  }
  bool ok() const { return back.empty() || back[0] >= 0; }
};
