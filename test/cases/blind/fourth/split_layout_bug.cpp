// When a split is closed, the pane that remains still points at the split.
// expect: violated SplitLayout::unsplit
#include <memory>
#include <utility>

struct Pane {
    const Pane* parent = nullptr;
    int document = 0;
    std::unique_ptr<Pane> first, second;
};

class [[invariant(root_ != nullptr && root_->parent == nullptr, "the root has no parent")]] SplitLayout {
public:
    explicit SplitLayout(int document) : root_(std::make_unique<Pane>()) { root_->document = document; }
    SplitLayout(const SplitLayout&) = delete;
    SplitLayout& operator=(const SplitLayout&) = delete;

    bool is_split() const { return root_->first != nullptr; }

    void split(int document) {
        auto frame = std::make_unique<Pane>();
        frame->second = std::make_unique<Pane>();
        frame->second->document = document;
        frame->second->parent = frame.get();
        root_->parent = frame.get();
        frame->first = std::move(root_);
        root_ = std::move(frame);
    }

    void show_only(int document) {
        root_ = std::make_unique<Pane>();
        root_->document = document;
    }

    [[pre(is_split())]] void unsplit() {
        auto survivor = std::move(root_->first);
        root_ = std::move(survivor);
    }

private:
    std::unique_ptr<Pane> root_;
};
