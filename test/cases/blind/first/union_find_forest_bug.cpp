// A new element takes the size after insertion as its own parent.
// expect: violated Forest::make_set
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

class [[invariant(rank_.size() == parent_.size())]]
      [[invariant(std::all_of(parent_.begin(), parent_.end(),
                              [this](std::size_t p) { return p < parent_.size(); }))]] Forest {
public:
    std::size_t size() const { return parent_.size(); }

    std::size_t make_set() {
        rank_.push_back(0);
        parent_.push_back(rank_.size());
        return parent_.size() - 1;
    }

    [[pre(x < size())]] std::size_t find(std::size_t x) {
        while (parent_[x] != x) {
            parent_[x] = parent_[parent_[x]];
            x = parent_[x];
        }
        return x;
    }

    [[pre(a < size() && b < size())]] bool unite(std::size_t a, std::size_t b) {
        a = find(a);
        b = find(b);
        if (a == b)
            return false;
        if (rank_[a] < rank_[b])
            std::swap(a, b);
        parent_[b] = a;
        if (rank_[a] == rank_[b])
            ++rank_[a];
        return true;
    }

private:
    std::vector<std::size_t> parent_;
    std::vector<std::uint8_t> rank_;
};
