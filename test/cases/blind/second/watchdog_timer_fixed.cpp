// The watchdog disarms itself before it calls the expiry handler.
// expect: proved
#include <cstdint>

class [[invariant(armed_ == (ticks_left_ != 0), "armed while counting")]]
      [[invariant(reload_ != 0 && ticks_left_ <= reload_)]] Watchdog {
public:
    using Handler = void (*)(void* context);

    [[pre(reload != 0)]] Watchdog(std::uint16_t reload, Handler handler, void* context)
        : handler_(handler), context_(context), reload_(reload) {}

    void start() {
        ticks_left_ = reload_;
        armed_ = true;
    }

    void stop() {
        ticks_left_ = 0;
        armed_ = false;
    }

    void kick() {
        if (armed_)
            ticks_left_ = reload_;
    }

    void tick() {
        if (!armed_ || --ticks_left_ != 0)
            return;
        armed_ = false;
        if (handler_)
            handler_(context_);
    }

private:
    Handler handler_;
    void* context_;
    std::uint16_t reload_;
    std::uint16_t ticks_left_ = 0;
    bool armed_ = false;
};
