// The offset of a fully sent message is carried over to the next one.
// expect: violated SendQueue::consume
#include <cstddef>
#include <deque>
#include <string>
#include <utility>

class [[invariant(messages_.empty() ? offset_ == 0 : offset_ <= messages_.front().size())]] SendQueue {
public:
    SendQueue() = default;
    SendQueue(const SendQueue&) = delete;
    SendQueue& operator=(const SendQueue&) = delete;

    bool idle() const { return messages_.empty(); }

    void enqueue(std::string message) { messages_.push_back(std::move(message)); }

    [[pre(!idle())]] std::string next_chunk() const { return messages_.front().substr(offset_); }

    void consume(std::size_t written) {
        while (written > 0 && !messages_.empty()) {
            const std::size_t left = messages_.front().size() - offset_;
            if (written < left) {
                offset_ += written;
                return;
            }
            written -= left;
            messages_.pop_front();
        }
    }

    void abort() {
        messages_.clear();
        offset_ = 0;
    }

private:
    std::deque<std::string> messages_;
    std::size_t offset_ = 0;
};
