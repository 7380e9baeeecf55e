// Killing a particle removes it from each of the parallel arrays.
// expect: proved
#include <cassert>
#include <cstddef>
#include <vector>

struct Vec2 {
    float x = 0, y = 0;
};

class [[invariant(position_.size() == velocity_.size() && velocity_.size() == life_.size(), "parallel arrays")]]
      [[invariant(life_.size() <= kMax)]] ParticlePool {
public:
    static constexpr std::size_t kMax = 4096;

    std::size_t alive() const { return life_.size(); }

    void burst(Vec2 origin, Vec2 velocity, int count) {
        for (int i = 0; i < count && alive() < kMax; ++i) {
            position_.push_back(origin);
            velocity_.push_back(velocity);
            life_.push_back(1.0f);
        }
    }

    void kill(std::size_t i) {
        assert(i < alive());
        position_[i] = position_.back();
        velocity_[i] = velocity_.back();
        life_[i] = life_.back();
        position_.pop_back();
        velocity_.pop_back();
        life_.pop_back();
    }

    void step(float dt) {
        for (std::size_t i = 0; i < life_.size(); ++i) {
            position_[i].x += velocity_[i].x * dt;
            position_[i].y += velocity_[i].y * dt;
            life_[i] -= dt;
        }
    }

private:
    std::vector<Vec2> position_, velocity_;
    std::vector<float> life_;
};
