// Recording an edit keeps a save point that lay in the discarded redo branch.
// expect: violated UndoHistory::record
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

struct Edit {
    std::size_t offset = 0;
    std::string removed, inserted;
};

class [[invariant(applied_ <= edits_.size())]] [[invariant(!saved_ || *saved_ <= edits_.size())]] UndoHistory {
public:
    UndoHistory() = default;
    UndoHistory(UndoHistory&& other) noexcept
        : edits_(std::move(other.edits_)),
          applied_(std::exchange(other.applied_, 0)),
          saved_(std::exchange(other.saved_, std::nullopt)) {}

    void record(Edit edit) {
        edits_.resize(applied_);
        edits_.push_back(std::move(edit));
        ++applied_;
    }

    std::optional<Edit> undo() {
        if (applied_ == 0)
            return {};
        return edits_[--applied_];
    }

    std::optional<Edit> redo() {
        if (applied_ == edits_.size())
            return {};
        return edits_[applied_++];
    }

    void mark_saved() { saved_ = applied_; }
    bool modified() const { return saved_ != applied_; }

private:
    std::vector<Edit> edits_;
    std::size_t applied_ = 0;
    std::optional<std::size_t> saved_ = 0;
};
