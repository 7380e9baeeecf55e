// A loop that swaps two vectors does no harm if no reference is used after it.
// expect: proved
#include <vector>
class [[invariant(back.empty() || back[0] >= 0)]] Buffers {
  std::vector<int> front{1}, back{2};
public:
  void step(int n) {
    if (front.empty() || back.empty() || front[0] < 0) return;
    for (int i = 0; i < n; i++) front.swap(back);
    if (back.empty()) return;
    back[0] = 0;
    if (!front.empty()) front[0] = -1;
  }
  bool ok() const { return back.empty() || back[0] >= 0; }
};
