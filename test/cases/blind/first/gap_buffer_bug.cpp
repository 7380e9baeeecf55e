// Forward deletion widens the gap without looking at how much text follows it.
// expect: violated GapBuffer::erase_forward
#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

class [[invariant(gap_begin_ <= gap_end_ && gap_end_ <= text_.size(), "gap inside storage")]] GapBuffer {
public:
    GapBuffer() : text_(kChunk), gap_end_(kChunk) {}
    GapBuffer(const GapBuffer&) = default;
    GapBuffer& operator=(const GapBuffer&) = default;

    std::size_t length() const { return text_.size() - (gap_end_ - gap_begin_); }

    void insert(char c) {
        if (gap_begin_ == gap_end_) {
            text_.insert(text_.begin() + gap_end_, kChunk, '\0');
            gap_end_ += kChunk;
        }
        text_[gap_begin_++] = c;
    }

    void erase_forward(std::size_t n) { gap_end_ += std::min(n, length()); }

    void move_to(std::size_t position) {
        while (gap_begin_ > position)
            text_[--gap_end_] = text_[--gap_begin_];
        while (gap_begin_ < position && gap_end_ < text_.size())
            text_[gap_begin_++] = text_[gap_end_++];
    }

    std::string str() const {
        std::string result(text_.begin(), text_.begin() + gap_begin_);
        result.append(text_.begin() + gap_end_, text_.end());
        return result;
    }

private:
    static constexpr std::size_t kChunk = 64;

    std::vector<char> text_;
    std::size_t gap_begin_ = 0;
    std::size_t gap_end_;
};
