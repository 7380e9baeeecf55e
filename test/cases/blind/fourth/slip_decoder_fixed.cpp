// An escaped byte goes through the same length check as a plain one.
// expect: proved
#include <cstddef>
#include <cstdint>

class [[invariant(length_ <= kMtu)]] [[invariant(mode_ != Mode::Discard || length_ == 0)]] SlipDecoder {
public:
    static constexpr std::size_t kMtu = 296;

    // Returns the length of the frame that this byte completes, or zero.
    std::size_t feed(std::uint8_t byte) {
        if (byte == kEnd) {
            const std::size_t complete = length_;
            length_ = 0;
            mode_ = Mode::Data;
            return complete;
        }
        if (mode_ == Mode::Escape) {
            mode_ = Mode::Data;
            const std::uint8_t plain = byte == kEscEnd ? kEnd : kEsc;
            store(plain);
        } else if (mode_ == Mode::Data) {
            if (byte == kEsc)
                mode_ = Mode::Escape;
            else
                store(byte);
        }
        return 0;
    }

    const std::uint8_t* frame() const { return frame_; }

private:
    enum class Mode : std::uint8_t { Data, Escape, Discard };
    static constexpr std::uint8_t kEnd = 0xC0, kEsc = 0xDB, kEscEnd = 0xDC;

    void store(std::uint8_t byte) {
        if (length_ == kMtu) {
            length_ = 0;
            mode_ = Mode::Discard;
            return;
        }
        frame_[length_++] = byte;
    }

    std::uint8_t frame_[kMtu + 2]{}; // the caller appends a checksum
    std::size_t length_ = 0;
    Mode mode_ = Mode::Data;
};
