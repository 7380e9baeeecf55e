// A screen is destroyed while its transparency flag is still on the other stack.
// expect: violated ScreenStack::pop
#include <cassert>
#include <memory>
#include <utility>
#include <vector>

struct Screen {
    virtual ~Screen() = default;
    virtual void update(double dt) = 0;
};

class [[invariant(screens_.size() == see_through_.size(), "one flag for each screen")]] ScreenStack {
public:
    ScreenStack() = default;
    ScreenStack(const ScreenStack&) = delete;
    ScreenStack& operator=(const ScreenStack&) = delete;

    bool empty() const { return screens_.empty(); }
    bool shows_backdrop() const { return see_through_.empty() || see_through_.back(); }

    void push(std::unique_ptr<Screen> screen, bool see_through) {
        assert(screen != nullptr);
        screens_.push_back(std::move(screen));
        see_through_.push_back(see_through);
    }

    void pop() {
        assert(!empty());
        screens_.pop_back();
        see_through_.pop_back();
    }

    void update(double dt) {
        if (!screens_.empty())
            screens_.back()->update(dt);
    }

private:
    std::vector<std::unique_ptr<Screen>> screens_;
    std::vector<bool> see_through_;
};
