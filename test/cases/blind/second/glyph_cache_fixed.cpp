// The glyph cache makes room before it grows past its limit.
// expect: proved
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <unordered_map>

struct GlyphMetrics {
    short width, height, advance;
};

class [[invariant(limit_ > 0 && glyphs_.size() <= limit_)]] GlyphCache {
public:
    explicit GlyphCache(std::size_t limit) : limit_(limit) {
        if (limit == 0)
            throw std::invalid_argument("glyph cache needs room for one glyph");
    }

    std::optional<GlyphMetrics> lookup(char32_t code) const {
        if (auto it = glyphs_.find(code); it != glyphs_.end())
            return it->second;
        return std::nullopt;
    }

    void store(char32_t code, GlyphMetrics metrics) {
        if (!glyphs_.contains(code) && glyphs_.size() >= limit_)
            glyphs_.erase(glyphs_.begin());
        glyphs_[code] = metrics;
    }

    void trim(std::size_t limit) {
        limit_ = limit == 0 ? 1 : limit;
        while (glyphs_.size() > limit_)
            glyphs_.erase(glyphs_.begin());
    }

    void font_changed() { glyphs_.clear(); }

private:
    std::unordered_map<char32_t, GlyphMetrics> glyphs_;
    std::size_t limit_;
};
