// The attack stops exactly at full level before the decay begins.
// expect: proved
#include <algorithm>

class [[invariant(level_ >= 0 && level_ <= kFull)]]
      [[invariant(stage_ != Stage::Idle || level_ == 0, "silent when idle")]]
      [[invariant(rate_ > 0 && rate_ <= kFull && sustain_ >= 0 && sustain_ <= kFull)]] Envelope {
public:
    static constexpr int kFull = 1 << 15;

    void configure(int rate, int sustain) {
        rate_ = std::clamp(rate, 1, kFull);
        sustain_ = std::clamp(sustain, 0, kFull);
    }

    void note_on() { stage_ = Stage::Attack; }

    void note_off() {
        if (stage_ != Stage::Idle)
            stage_ = Stage::Release;
    }

    int next() {
        using enum Stage;
        switch (stage_) {
        case Attack:
            level_ += rate_;
            if (level_ >= kFull) {
                level_ = kFull;
                stage_ = Decay;
            }
            break;
        case Decay:
            level_ = std::max(level_ - rate_, sustain_);
            if (level_ == sustain_)
                stage_ = Sustain;
            break;
        case Release:
            level_ = std::max(level_ - rate_, 0);
            if (level_ == 0)
                stage_ = Idle;
            break;
        case Idle:
        case Sustain:
            break;
        }
        return level_;
    }

private:
    enum class Stage { Idle, Attack, Decay, Sustain, Release };
    Stage stage_ = Stage::Idle;
    int level_ = 0;
    int rate_ = 64;
    int sustain_ = kFull / 2;
};
