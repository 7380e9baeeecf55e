// Overwriting in a full FIFO advances the write counter without dropping the oldest byte.
// expect: violated UartFifo::push_overwrite
#include <cstdint>

template <std::uint8_t Depth>
class [[invariant(static_cast<std::uint8_t>(write_ - read_) <= Depth)]] UartFifo {
    static_assert(Depth != 0 && (Depth & (Depth - 1)) == 0, "depth must be a power of two");

public:
    std::uint8_t level() const { return static_cast<std::uint8_t>(write_ - read_); }
    bool full() const { return level() == Depth; }

    bool push(std::uint8_t byte) {
        if (full())
            return false;
        data_[write_++ & (Depth - 1)] = byte;
        return true;
    }

    void push_overwrite(std::uint8_t byte) {
        if (full()) {
            ++overruns_;
        }
        data_[write_++ & (Depth - 1)] = byte;
    }

    int pop() {
        if (read_ == write_)
            return -1;
        return data_[read_++ & (Depth - 1)];
    }

    void flush() { read_ = write_; }

private:
    std::uint8_t data_[Depth] = {};
    std::uint8_t read_ = 0;
    std::uint8_t write_ = 0;
    std::uint32_t overruns_ = 0;
};

template class UartFifo<32>;
