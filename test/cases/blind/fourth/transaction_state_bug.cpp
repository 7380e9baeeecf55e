// A failed transaction drops its pending writes but keeps savepoints that refer to them.
// expect: violated Transaction::fail
#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

class [[invariant(consistent())]] Transaction {
public:
    Transaction() = default;
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;

    void begin() {
        expect(Phase::Idle);
        phase_ = Phase::Active;
    }

    void write(std::string key, std::string value) {
        expect(Phase::Active);
        writes_.emplace_back(std::move(key), std::move(value));
    }

    void savepoint() {
        expect(Phase::Active);
        savepoints_.push_back(writes_.size());
    }

    void fail() {
        phase_ = Phase::Failed;
        writes_.clear();
    }

    std::vector<std::pair<std::string, std::string>> finish() {
        phase_ = Phase::Idle;
        savepoints_.clear();
        return std::exchange(writes_, {});
    }

private:
    enum class Phase { Idle, Active, Failed };

    void expect(Phase phase) const {
        if (phase_ != phase)
            throw std::logic_error("statement not allowed in this phase");
    }

    bool consistent() const {
        return (phase_ == Phase::Active || (writes_.empty() && savepoints_.empty())) &&
               std::ranges::all_of(savepoints_, [this](std::size_t n) { return n <= writes_.size(); });
    }

    Phase phase_ = Phase::Idle;
    std::vector<std::pair<std::string, std::string>> writes_;
    std::vector<std::size_t> savepoints_;
};
