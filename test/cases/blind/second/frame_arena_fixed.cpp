// A moved-from arena gives up its fill mark together with its storage.
// expect: proved
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>

class [[invariant(used_ <= capacity_)]] [[invariant(storage_ != nullptr || capacity_ == 0)]] FrameArena {
public:
    explicit FrameArena(std::size_t bytes) : storage_(std::make_unique<std::byte[]>(bytes)), capacity_(bytes) {}

    FrameArena(FrameArena&& other) noexcept
        : storage_(std::move(other.storage_)),
          capacity_(std::exchange(other.capacity_, 0)),
          used_(std::exchange(other.used_, 0)) {}

    FrameArena& operator=(FrameArena&& other) noexcept {
        std::swap(storage_, other.storage_);
        std::swap(capacity_, other.capacity_);
        std::swap(used_, other.used_);
        return *this;
    }

    [[nodiscard]] std::optional<std::size_t> allocate(std::size_t bytes) {
        const std::size_t padding = (16 - used_ % 16) % 16;
        const std::size_t room = capacity_ - used_;
        if (padding > room || bytes > room - padding)
            return std::nullopt;
        const std::size_t offset = used_ + padding;
        used_ = offset + bytes;
        return offset;
    }

    std::size_t mark() const { return used_; }

    [[pre(to <= mark())]] void rewind(std::size_t to) { used_ = to; }

private:
    std::unique_ptr<std::byte[]> storage_;
    std::size_t capacity_;
    std::size_t used_ = 0;
};
