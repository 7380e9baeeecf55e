// An unsigned total follows the entries that a loop drops.
// expect: proved
// flags: --file-limit=10
#include <deque>
struct Slot { int time; unsigned long bytes; };
class [[invariant(total == sum())]] Window {
public:
  Window() = default;
  Window(Window &&) = delete;
  void expire(int now) {
    while (!slots.empty() && slots.back().time < now) {
      total -= slots.back().bytes;
      slots.pop_back();
    }
  }
private:
  unsigned long sum() const {
    unsigned long all = 0;
    for (const Slot &each : slots)
      all += each.bytes;
    return all;
  }
  std::deque<Slot> slots;
  unsigned long total = 0;
};
