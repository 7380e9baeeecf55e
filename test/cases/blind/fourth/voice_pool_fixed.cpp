// A voice that is released stops being the one that the next legato note glides from.
// expect: proved
#include <algorithm>
#include <array>
#include <cstdint>

class [[invariant(last_ >= -1 && last_ < kVoices)]]
      [[invariant(last_ == -1 || voices_[last_].gate, "the glide source is sounding")]] VoicePool {
public:
    static constexpr int kVoices = 8;

    int trigger(std::uint8_t note) {
        auto voice = std::find_if(voices_.begin(), voices_.end(), [](const Voice& v) { return !v.gate; });
        if (voice == voices_.end())
            voice = std::min_element(voices_.begin(), voices_.end(),
                                     [](const Voice& a, const Voice& b) { return a.started < b.started; });
        const std::uint8_t from = last_ >= 0 ? voices_[last_].note : note;
        *voice = {.note = note, .glide_from = from, .gate = true, .started = ++clock_};
        last_ = static_cast<int>(voice - voices_.begin());
        return last_;
    }

    void release(std::uint8_t note) {
        for (int i = 0; i < kVoices; ++i) {
            if (voices_[i].note != note)
                continue;
            voices_[i].gate = false;
            if (last_ == i)
                last_ = -1;
        }
    }

    void all_notes_off() {
        voices_ = {};
        last_ = -1;
    }

private:
    struct Voice {
        std::uint8_t note, glide_from;
        bool gate;
        std::uint32_t started;
    };

    std::array<Voice, kVoices> voices_{};
    int last_ = -1;
    std::uint32_t clock_ = 0;
};
