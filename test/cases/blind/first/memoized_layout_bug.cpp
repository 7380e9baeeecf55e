// Changing the font size leaves the memoized line width in place.
// expect: violated Paragraph::set_font_size
#include <algorithm>
#include <optional>
#include <stdexcept>

class [[invariant(font_size_ >= 4 && font_size_ <= 96)]]
      [[invariant(columns_ >= 1 && columns_ <= 500)]]
      [[invariant(!width_ || *width_ == columns_ * font_size_, "cache is fresh")]] Paragraph {
public:
    int columns() const noexcept { return columns_; }
    int font_size() const noexcept { return font_size_; }

    [[post(w: w > 0)]] int width() const {
        if (!width_.has_value())
            width_ = measure();
        return *width_;
    }

    void set_columns(int columns) {
        if (columns < 1 || columns > 500)
            throw std::out_of_range("columns");
        if (columns != columns_) {
            columns_ = columns;
            width_.reset();
        }
    }

    void set_font_size(int points) {
        font_size_ = std::clamp(points, 4, 96);
    }

private:
    int measure() const { return columns_ * font_size_; }

    int columns_ = 80;
    int font_size_ = 12;
    mutable std::optional<int> width_;
};
