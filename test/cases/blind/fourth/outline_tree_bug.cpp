// A heading is checked for children only among the headings that are not folded away.
// expect: violated OutlineTree::remove
#include <algorithm>
#include <map>
#include <string>
#include <utility>

class [[invariant(std::ranges::all_of(headings_, [this](const auto& entry) {
          return entry.second.parent == kRoot || headings_.contains(entry.second.parent);
      }), "no orphans")]] OutlineTree {
public:
    static constexpr int kRoot = 0;

    bool add(int id, int parent, std::string title) {
        if (id == kRoot || (parent != kRoot && !headings_.contains(parent)))
            return false;
        return headings_.try_emplace(id, Heading{parent, std::move(title), false}).second;
    }

    void fold_children(int id, bool hidden) {
        for (auto& [key, heading] : headings_)
            if (heading.parent == id)
                heading.hidden = hidden;
    }

    bool remove(int id) {
        for (const auto& [key, heading] : headings_)
            if (heading.parent == id && !heading.hidden)
                return false;
        return headings_.erase(id) == 1;
    }

    int parent_of(int id) const { return headings_.at(id).parent; }

private:
    struct Heading {
        int parent;
        std::string title;
        bool hidden;
    };

    std::map<int, Heading> headings_;
};
