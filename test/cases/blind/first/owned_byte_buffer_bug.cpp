// The move constructor takes the storage but leaves the source's capacity.
// expect: violated ByteBuffer::ByteBuffer
#include <algorithm>
#include <cstddef>
#include <cstring>
#include <memory>
#include <span>
#include <utility>

class [[invariant(size_ <= capacity_)]] [[invariant(capacity_ == 0 || data_ != nullptr, "has storage")]] ByteBuffer {
public:
    ByteBuffer() = default;

    ByteBuffer(ByteBuffer&& other) noexcept
        : data_(std::move(other.data_)),
          size_(std::exchange(other.size_, 0)),
          capacity_(other.capacity_) {}

    ByteBuffer& operator=(ByteBuffer&& other) noexcept {
        std::swap(data_, other.data_);
        std::swap(size_, other.size_);
        std::swap(capacity_, other.capacity_);
        return *this;
    }

    std::size_t size() const noexcept { return size_; }

    void reserve(std::size_t wanted) {
        if (wanted <= capacity_)
            return;
        auto bigger = std::make_unique<std::byte[]>(wanted);
        std::copy_n(data_.get(), size_, bigger.get());
        data_ = std::move(bigger);
        capacity_ = wanted;
    }

    bool try_append(std::span<const std::byte> bytes) {
        if (bytes.size() > capacity_ - size_)
            return false;
        if (!bytes.empty())
            std::memcpy(data_.get() + size_, bytes.data(), bytes.size());
        size_ += bytes.size();
        return true;
    }

    void truncate(std::size_t n) noexcept { size_ = std::min(size_, n); }

private:
    std::unique_ptr<std::byte[]> data_;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
};
