// A menu taken from another bar is pointed at its new owner.
// expect: proved
#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

class [[invariant(owns_its_menus())]] MenuBar {
    struct Menu {
        Menu(MenuBar* owner, std::string text) : parent(owner), title(std::move(text)) {}
        MenuBar* parent;
        std::string title;
        bool enabled = true;
    };

public:
    MenuBar() = default;
    MenuBar(const MenuBar&) = delete;
    MenuBar& operator=(const MenuBar&) = delete;

    void append(std::string title) { menus_.push_back(std::make_unique<Menu>(this, std::move(title))); }

    void enable(std::size_t index, bool on) { menus_.at(index)->enabled = on; }

    void remove(const std::string& title) {
        auto it = std::find_if(menus_.begin(), menus_.end(), [&](const auto& menu) { return menu->title == title; });
        if (it != menus_.end())
            menus_.erase(it);
    }

    void merge_last_from(MenuBar& other) {
        if (&other == this || other.menus_.empty())
            return;
        auto menu = std::move(other.menus_.back());
        other.menus_.pop_back();
        menu->parent = this;
        menus_.push_back(std::move(menu));
    }

private:
    bool owns_its_menus() const {
        for (const auto& menu : menus_)
            if (!menu || menu->parent != this)
                return false;
        return true;
    }

    std::vector<std::unique_ptr<Menu>> menus_;
};
