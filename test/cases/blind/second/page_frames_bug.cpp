// A discarded frame loses its page but stays marked dirty.
// expect: violated PageFrames::discard
#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>

class [[invariant(std::ranges::none_of(frames_, [](const Frame& f) { return f.page == kEmpty && (f.dirty || f.pins > 0); }),
                  "empty frames are clean and unpinned")]]
      [[invariant(hand_ < kFrames)]] PageFrames {
public:
    static constexpr std::size_t kFrames = 16;
    static constexpr std::int64_t kEmpty = -1;

    int pin(std::int64_t page) {
        assert(page >= 0);
        for (std::size_t i = 0; i < kFrames; ++i) {
            if (frames_[i].page == page) {
                ++frames_[i].pins;
                return static_cast<int>(i);
            }
        }
        for (std::size_t tries = 0; tries < kFrames; ++tries) {
            hand_ = (hand_ + 1) % kFrames;
            if (frames_[hand_].pins == 0 && !frames_[hand_].dirty) {
                frames_[hand_] = Frame{page, 1, false};
                return static_cast<int>(hand_);
            }
        }
        return -1;
    }

    void unpin(std::size_t index, bool modified) {
        Frame& frame = frames_.at(index);
        if (frame.pins <= 0)
            return;
        --frame.pins;
        frame.dirty |= modified;
    }

    void discard(std::int64_t page) {
        for (Frame& frame : frames_)
            if (frame.page == page && frame.pins == 0)
                frame.page = kEmpty;
    }

private:
    struct Frame {
        std::int64_t page = kEmpty;
        int pins = 0;
        bool dirty = false;
    };
    std::array<Frame, kFrames> frames_;
    std::size_t hand_ = 0;
};
