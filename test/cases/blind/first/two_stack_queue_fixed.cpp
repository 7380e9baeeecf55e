// A queue made of two stacks always has its front ready on the outgoing stack.
// expect: proved
#include <algorithm>
#include <cassert>
#include <cstddef>
#include <vector>

class [[invariant(!out_.empty() || in_.empty(), "front is ready")]] TicketQueue {
public:
    bool empty() const { return out_.empty(); }
    std::size_t size() const { return in_.size() + out_.size(); }

    int front() const {
        assert(!empty());
        return out_.back();
    }

    [[post(!empty())]] void push(int ticket) {
        (out_.empty() ? out_ : in_).push_back(ticket);
    }

    void pop() {
        assert(!empty());
        out_.pop_back();
        refill();
    }

    void cancel(int ticket) {
        std::erase(in_, ticket);
        out_.erase(std::remove(out_.begin(), out_.end(), ticket), out_.end());
        refill();
    }

private:
    void refill() {
        if (!out_.empty())
            return;
        out_.assign(in_.rbegin(), in_.rend());
        in_.clear();
    }

    std::vector<int> in_;
    std::vector<int> out_;
};
