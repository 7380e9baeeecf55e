// Rolling back never goes below what has already been written out.
// expect: proved
#include <algorithm>
#include <cstdint>
#include <limits>
#include <stdexcept>

class [[invariant(synced_ <= written_ && written_ <= reserved_, "log positions are ordered")]]
      [[invariant(reserved_ - written_ <= kBufferBytes, "unwritten records fit the buffer")]] WalBuffer {
public:
    using Lsn = std::uint64_t;
    static constexpr Lsn kBufferBytes = 1u << 20;

    explicit WalBuffer(Lsn recovered) : synced_(recovered), written_(recovered), reserved_(recovered) {}

    Lsn reserve(std::uint32_t bytes) {
        if (bytes > kBufferBytes - (reserved_ - written_))
            throw std::length_error("log buffer full");
        if (bytes > std::numeric_limits<Lsn>::max() - reserved_)
            throw std::overflow_error("log exhausted");
        const Lsn start = reserved_;
        reserved_ += bytes;
        return start;
    }

    void wrote(std::uint64_t bytes) { written_ += std::min(bytes, reserved_ - written_); }

    void fsync_done(Lsn upto) { synced_ = std::clamp(upto, synced_, written_); }

    void rollback_to(Lsn savepoint) { reserved_ = std::clamp(savepoint, written_, reserved_); }

    bool durable(Lsn lsn) const { return lsn <= synced_; }

private:
    Lsn synced_;
    Lsn written_;
    Lsn reserved_;
};
