// Truncating the text keeps the cached count of line breaks.
// expect: violated TextDocument::truncate
#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

class [[invariant(!breaks_ || *breaks_ == std::count(text_.begin(), text_.end(), '\n'), "cache is current")]] TextDocument {
public:
    TextDocument() = default;
    TextDocument(const TextDocument&) = default;
    TextDocument& operator=(const TextDocument&) = default;

    std::ptrdiff_t line_breaks() const {
        if (!breaks_)
            breaks_ = std::count(text_.begin(), text_.end(), '\n');
        return *breaks_;
    }

    void append(char c) {
        text_.push_back(c);
        if (breaks_ && c == '\n')
            ++*breaks_;
    }

    void load(std::string_view contents) {
        breaks_.reset();
        text_.assign(contents.begin(), contents.end());
    }

    void truncate(std::size_t length) {
        if (length >= text_.size())
            return;
        text_.resize(length);
    }

private:
    std::vector<char> text_;
    mutable std::optional<std::ptrdiff_t> breaks_;
};
