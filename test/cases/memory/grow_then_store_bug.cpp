// An array that is full is not made larger.
// expect: violated Jobs::add
#include <cstddef>
#include <cstring>
struct Job;
class [[invariant(slots != nullptr && count <= room && room >= 4)]] Jobs {
public:
  Jobs() : slots(small) {}
  Jobs(const Jobs &) = delete;
  [[pre(count < 1000)]] void add(Job *job) {
    if (count == room) {
      Job **more = new Job *[2 * room];
      std::memcpy(more, slots, sizeof(Job *) * count);
      slots = more;
    }
    slots[count] = job;
    ++count;
  }
private:
  Job **slots;
  Job *small[4];
  std::size_t count = 0, room = 4;
};
