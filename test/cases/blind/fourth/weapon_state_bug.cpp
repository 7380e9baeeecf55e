// Ammunition that is picked up fills the clip even in the middle of a reload.
// expect: violated Weapon::pick_up_magazine
#include <algorithm>
#include <variant>

class [[invariant(clip_ >= 0 && clip_ <= kClip && reserve_ >= 0 && reserve_ <= kReserve)]]
      [[invariant(!std::holds_alternative<Reloading>(state_) || (clip_ < kClip && reserve_ > 0),
                  "a reload has something to do")]] Weapon {
public:
    static constexpr int kClip = 12, kReserve = 96;

    bool fire() {
        if (!std::holds_alternative<Ready>(state_) || clip_ == 0)
            return false;
        --clip_;
        state_ = Recoiling{4};
        return true;
    }

    void reload() {
        if (std::holds_alternative<Ready>(state_) && clip_ < kClip && reserve_ > 0)
            state_ = Reloading{45};
    }

    void pick_up_magazine() {
        if (clip_ == 0)
            clip_ = kClip;
        else
            reserve_ = std::min(reserve_ + kClip, kReserve);
    }

    void update() {
        if (auto* recoil = std::get_if<Recoiling>(&state_)) {
            if (--recoil->frames <= 0)
                state_ = Ready{};
        } else if (auto* loading = std::get_if<Reloading>(&state_); loading && --loading->frames <= 0) {
            const int rounds = std::min(kClip - clip_, reserve_);
            clip_ += rounds;
            reserve_ -= rounds;
            state_ = Ready{};
        }
    }

private:
    struct Ready {};
    struct Recoiling { int frames; };
    struct Reloading { int frames; };

    std::variant<Ready, Recoiling, Reloading> state_;
    int clip_ = kClip;
    int reserve_ = 0;
};
