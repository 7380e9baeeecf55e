// Compacting moves the unread bytes to the front and shifts all three positions with them.
// expect: proved
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

class [[invariant(begin_ <= scanned_ && scanned_ <= end_ && end_ <= bytes_.size())]] ReceiveBuffer {
public:
    std::size_t append(std::string_view data) {
        const std::size_t n = std::min(data.size(), bytes_.size() - end_);
        std::copy_n(data.begin(), n, bytes_.begin() + end_);
        end_ += n;
        return n;
    }

    std::optional<std::string> read_line() {
        while (scanned_ < end_) {
            if (bytes_[scanned_++] != '\n')
                continue;
            std::string line(bytes_.data() + begin_, scanned_ - begin_ - 1);
            begin_ = scanned_;
            return line;
        }
        return std::nullopt;
    }

    void compact() {
        std::memmove(bytes_.data(), bytes_.data() + begin_, end_ - begin_);
        end_ -= begin_;
        scanned_ -= begin_;
        begin_ = 0;
    }

private:
    std::array<char, 2048> bytes_{};
    std::size_t begin_ = 0, scanned_ = 0, end_ = 0;
};
