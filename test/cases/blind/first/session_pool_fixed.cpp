// A pool bounds its idle and leased sessions together and keeps no null session.
// expect: proved
#include <algorithm>
#include <cassert>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

struct Session {
    int queries = 0;
    bool broken = false;
};

class [[invariant(leased_ <= limit_ && idle_.size() <= limit_ - leased_, "bounded")]]
      [[invariant(std::none_of(idle_.begin(), idle_.end(), [](const auto& s) { return s == nullptr; }))]]
SessionPool {
public:
    explicit SessionPool(std::size_t limit) : limit_{limit} {}

    std::size_t leased() const { return leased_; }

    std::unique_ptr<Session> take() {
        if (leased_ == limit_)
            return nullptr;
        std::unique_ptr<Session> session;
        if (idle_.empty()) {
            session = std::make_unique<Session>();
        } else {
            session = std::move(idle_.back());
            idle_.pop_back();
        }
        ++leased_;
        return session;
    }

    void give_back(std::unique_ptr<Session> session) {
        assert(session && leased() > 0);
        --leased_;
        if (!session->broken)
            idle_.push_back(std::move(session));
    }

    void close_idle() { idle_.clear(); }

private:
    std::vector<std::unique_ptr<Session>> idle_;
    std::size_t leased_ = 0;
    std::size_t limit_;
};
