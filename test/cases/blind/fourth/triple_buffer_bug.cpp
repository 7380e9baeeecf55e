// The reader takes the spare frame without giving its old one back.
// expect: violated TripleBuffer::acquire
#include <array>
#include <cstdint>
#include <mutex>
#include <utility>

struct Snapshot {
    std::uint32_t tick = 0;
    float x = 0, y = 0;
};

class [[invariant(write_ < 3 && spare_ < 3 && read_ < 3)]]
      [[invariant(write_ != spare_ && spare_ != read_ && read_ != write_, "distinct frames")]] TripleBuffer {
public:
    void publish(const Snapshot& snapshot) {
        std::lock_guard lock(mutex_);
        frames_[write_] = snapshot;
        std::swap(write_, spare_);
        fresh_ = true;
    }

    Snapshot acquire() {
        std::scoped_lock lock(mutex_);
        if (std::exchange(fresh_, false))
            read_ = spare_;
        return frames_[read_];
    }

private:
    std::mutex mutex_;
    std::array<Snapshot, 3> frames_;
    unsigned write_ = 0, spare_ = 1, read_ = 2;
    bool fresh_ = false;
};
