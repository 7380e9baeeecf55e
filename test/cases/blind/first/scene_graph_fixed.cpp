// Every child of a scene node points back at the node that owns it.
// expect: proved
#include <algorithm>
#include <cassert>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

class [[invariant(links_ok(), "children point back")]] SceneNode {
public:
    SceneNode() = default;
    SceneNode(const SceneNode&) = delete;
    SceneNode& operator=(const SceneNode&) = delete;

    bool is_root() const { return parent_ == nullptr; }
    std::size_t child_count() const { return children_.size(); }

    bool links_ok() const {
        return std::all_of(children_.begin(), children_.end(),
                           [this](const auto& child) { return child && child->parent_ == this; });
    }

    [[pre(links_ok())]] void add_leaf() {
        auto leaf = std::make_unique<SceneNode>();
        leaf->parent_ = this;
        children_.push_back(std::move(leaf));
    }

    [[pre(links_ok() && child_count() > 0)]] std::unique_ptr<SceneNode> detach_last() {
        auto child = std::move(children_.back());
        children_.pop_back();
        child->parent_ = nullptr;
        return child;
    }

    [[pre(links_ok() && child_count() > 0)]] void wrap_last() {
        auto group = std::make_unique<SceneNode>();
        group->parent_ = this;
        children_.back()->parent_ = group.get();
        group->children_.push_back(std::move(children_.back()));
        children_.back() = std::move(group);
    }

private:
    SceneNode* parent_ = nullptr;
    std::vector<std::unique_ptr<SceneNode>> children_;
};
