// A pool recycles slots through a stack of free indices that all lie inside its storage.
// expect: proved
#include <algorithm>
#include <cstddef>
#include <vector>

struct Particle {
    float x = 0, y = 0;
    float life = 0;
};

class [[invariant(std::ranges::all_of(free_, [this](std::size_t i) { return i < slots_.size(); }),
                  "free indices are in range")]] ParticlePool {
public:
    ParticlePool() = default;
    ParticlePool(const ParticlePool&) = delete;
    ParticlePool& operator=(const ParticlePool&) = delete;

    std::size_t slot_count() const { return slots_.size(); }

    [[post(id: id < slot_count())]] std::size_t spawn(Particle p) {
        if (free_.empty()) {
            slots_.push_back(p);
            return slots_.size() - 1;
        }
        const auto id = free_.back();
        free_.pop_back();
        slots_[id] = p;
        return id;
    }

    [[pre(id < slot_count())]] void kill(std::size_t id) {
        slots_[id].life = 0;
        free_.push_back(id);
    }

    void trim(std::size_t count) {
        if (count >= slots_.size())
            return;
        slots_.resize(count);
        std::erase_if(free_, [count](std::size_t i) { return i >= count; });
    }

private:
    std::vector<Particle> slots_;
    std::vector<std::size_t> free_;
};
