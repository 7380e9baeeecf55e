// A bone may only be hung from an earlier bone, so one forward pass can pose the skeleton.
// expect: proved
#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

class [[invariant(parents_come_first())]] Skeleton {
public:
    static constexpr std::ptrdiff_t kNoParent = -1;

    std::ptrdiff_t add_bone(std::string name, std::ptrdiff_t parent) {
        if (parent < kNoParent || parent >= std::ssize(bones_))
            throw std::out_of_range("unknown parent bone");
        bones_.push_back({std::move(name), parent, 0.0f});
        return std::ssize(bones_) - 1;
    }

    bool reparent(std::ptrdiff_t bone, std::ptrdiff_t parent) {
        if (bone < 0 || bone >= std::ssize(bones_))
            return false;
        if (parent < kNoParent || parent >= bone)
            return false;
        bones_[bone].parent = parent;
        return true;
    }

    void rotate(std::size_t bone, float radians) { bones_.at(bone).angle += radians; }

    float world_angle(std::size_t bone) const {
        float angle = bones_.at(bone).angle;
        for (auto i = bones_[bone].parent; i != kNoParent; i = bones_[i].parent)
            angle += bones_[i].angle;
        return angle;
    }

private:
    struct Bone {
        std::string name;
        std::ptrdiff_t parent;
        float angle;
    };

    bool parents_come_first() const {
        for (std::ptrdiff_t i = 0; i < std::ssize(bones_); ++i)
            if (bones_[i].parent < kNoParent || bones_[i].parent >= i)
                return false;
        return true;
    }

    std::vector<Bone> bones_;
};
