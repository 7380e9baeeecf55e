// Reparenting accepts a bone as its own parent.
// expect: violated Skeleton::reparent
#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

class [[invariant(parents_come_first())]] Skeleton {
public:
    static constexpr int kNoParent = -1;

    int size() const { return static_cast<int>(bones_.size()); }

    int add_bone(std::string name, int parent) {
        if (bones_.size() >= 256)
            throw std::length_error("too many bones");
        if (parent < kNoParent || parent >= size())
            throw std::out_of_range("no such parent");
        bones_.push_back({std::move(name), parent});
        return size() - 1;
    }

    bool reparent(int bone, int parent) {
        if (bone < 0 || bone >= size() || parent < kNoParent || parent > bone)
            return false;
        bones_[bone].parent = parent;
        return true;
    }

    [[pre(bone >= 0 && bone < size())]] int root_of(int bone) const {
        while (bones_[bone].parent != kNoParent)
            bone = bones_[bone].parent;
        return bone;
    }

private:
    struct Bone {
        std::string name;
        int parent;
    };

    bool parents_come_first() const {
        for (std::size_t i = 0; i < bones_.size(); ++i)
            if (bones_[i].parent < kNoParent || bones_[i].parent >= static_cast<std::ptrdiff_t>(i))
                return false;
        return true;
    }

    std::vector<Bone> bones_;
};
