// The session forgets its handshake before it tells the listener that it has closed.
// expect: proved
#include <cstdint>
#include <optional>

struct SessionListener {
    virtual ~SessionListener() = default;
    virtual void opened() = 0;
    virtual void closed(int code) = 0;
};

class [[invariant(listener_ != nullptr)]]
      [[invariant(handshake_.has_value() == (state_ == State::Open || state_ == State::Closing))]] WebSocketSession {
public:
    enum class State { Closed, Connecting, Open, Closing };
    struct Handshake {
        std::uint32_t max_frame;
        bool deflate;
    };

    explicit WebSocketSession(SessionListener& listener) : listener_(&listener) {}

    void connect() {
        if (state_ == State::Closed)
            state_ = State::Connecting;
    }

    void upgraded(std::uint32_t max_frame, bool deflate) {
        if (state_ != State::Connecting)
            return;
        handshake_ = Handshake{max_frame, deflate};
        state_ = State::Open;
        listener_->opened();
    }

    void close() {
        switch (state_) {
        case State::Open: state_ = State::Closing; break;
        case State::Connecting: state_ = State::Closed; break;
        default: break;
        }
    }

    void drop(int code) {
        state_ = State::Closed;
        handshake_.reset();
        listener_->closed(code);
    }

private:
    SessionListener* listener_;
    State state_ = State::Closed;
    std::optional<Handshake> handshake_;
};
