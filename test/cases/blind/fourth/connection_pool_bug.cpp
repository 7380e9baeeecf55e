// A slot is counted as open before a dial that can throw.
// expect: violated ConnectionPool::checkout
#include <cassert>
#include <cstddef>
#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>

struct Connection {
    int backend = 0;
    bool broken = false;
};

class [[invariant(open_ <= limit_ && leased_ <= open_ && idle_.size() == open_ - leased_)]] ConnectionPool {
public:
    explicit ConnectionPool(std::size_t limit) : limit_(limit) {}
    ConnectionPool(const ConnectionPool&) = delete;
    ConnectionPool& operator=(const ConnectionPool&) = delete;

    std::unique_ptr<Connection> checkout(int backend) {
        if (idle_.empty()) {
            if (open_ == limit_)
                return nullptr;
            ++open_;
            idle_.push_back(dial(backend));
        }
        auto connection = std::move(idle_.back());
        idle_.pop_back();
        ++leased_;
        return connection;
    }

    void checkin(std::unique_ptr<Connection> connection) {
        assert(connection && leased_ > 0);
        --leased_;
        if (connection->broken)
            --open_;
        else
            idle_.push_back(std::move(connection));
    }

private:
    static std::unique_ptr<Connection> dial(int backend) {
        if (backend < 0)
            throw std::runtime_error("no backend available");
        return std::make_unique<Connection>(Connection{backend, false});
    }

    std::vector<std::unique_ptr<Connection>> idle_;
    const std::size_t limit_;
    std::size_t open_ = 0;
    std::size_t leased_ = 0;
};
