// A download held in a variant is active only while bytes are outstanding.
// expect: proved
#include <cstdint>
#include <string>
#include <utility>
#include <variant>

class [[invariant(consistent())]] Download {
    struct Waiting {};
    struct Active {
        std::uint64_t received;
        std::uint64_t total;
    };
    struct Done {};
    struct Failed {
        std::string reason;
    };

    std::variant<Waiting, Active, Done, Failed> state_;

    bool consistent() const {
        const auto* active = std::get_if<Active>(&state_);
        return active == nullptr || active->received < active->total;
    }

public:
    bool finished() const { return std::holds_alternative<Done>(state_); }

    void begin(std::uint64_t total) {
        if (!std::holds_alternative<Waiting>(state_))
            return;
        if (total == 0)
            state_ = Done{};
        else
            state_ = Active{0, total};
    }

    void on_data(std::uint64_t bytes) {
        if (auto* active = std::get_if<Active>(&state_)) {
            if (bytes >= active->total - active->received)
                state_.emplace<Done>();
            else
                active->received += bytes;
        }
    }

    void fail(std::string reason) { state_ = Failed{std::move(reason)}; }
    void retry() { state_ = Waiting{}; }
};
