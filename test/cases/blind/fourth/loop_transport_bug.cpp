// Setting a loop leaves the playhead alone when it sits exactly on the loop's end.
// expect: violated LoopTransport::set_loop
#include <cstdint>
#include <optional>

struct Region {
    std::int64_t start, end;
    bool contains(std::int64_t frame) const { return start <= frame && frame < end; }
    std::int64_t length() const { return end - start; }
};

class [[invariant(playhead_ >= 0)]]
      [[invariant(!loop_ || (loop_->start >= 0 && loop_->contains(playhead_)), "playhead inside the loop")]]
      [[invariant(!recording_ || rolling_)]] LoopTransport {
public:
    void play() { rolling_ = true; }
    void record() { rolling_ = recording_ = true; }
    void stop() { rolling_ = recording_ = false; }

    [[pre(region.start >= 0 && region.start < region.end)]] void set_loop(Region region) {
        loop_ = region;
        if (playhead_ < region.start || playhead_ > region.end)
            playhead_ = region.start;
    }

    [[pre(frame >= 0)]] void locate(std::int64_t frame) {
        if (loop_ && !loop_->contains(frame))
            loop_.reset();
        playhead_ = frame;
    }

    void render(std::uint32_t frames) {
        if (!rolling_)
            return;
        playhead_ += frames;
        if (loop_ && playhead_ >= loop_->end)
            playhead_ = loop_->start + (playhead_ - loop_->start) % loop_->length();
    }

private:
    std::int64_t playhead_ = 0;
    std::optional<Region> loop_;
    bool rolling_ = false;
    bool recording_ = false;
};
