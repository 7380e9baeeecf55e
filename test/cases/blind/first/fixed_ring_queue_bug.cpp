// Putting an element back at the front steps the head below zero.
// expect: violated RingQueue::unpop
#include <array>
#include <cstddef>
#include <optional>
#include <utility>

template <typename T, std::size_t N>
class [[invariant(head_ < N && count_ <= N)]] [[invariant(tail_ == (head_ + count_) % N)]] RingQueue {
    static_assert(N > 0);

public:
    bool empty() const { return count_ == 0; }
    bool full() const { return count_ == N; }

    bool push(T value) {
        if (full())
            return false;
        items_[tail_] = std::move(value);
        tail_ = next(tail_);
        ++count_;
        return true;
    }

    std::optional<T> pop() {
        if (empty())
            return std::nullopt;
        --count_;
        return std::move(items_[std::exchange(head_, next(head_))]);
    }

    [[pre(!full())]] void unpop(T value) {
        head_ = (head_ - 1) % N;
        items_[head_] = std::move(value);
        ++count_;
    }

private:
    static std::size_t next(std::size_t i) { return i + 1 == N ? 0 : i + 1; }

    std::array<T, N> items_{};
    std::size_t head_ = 0, tail_ = 0, count_ = 0;
};

template class RingQueue<int, 12>;
