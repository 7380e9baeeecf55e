// The length check counts all that is appended.
// expect: proved

#include <string>
#include <string_view>

class [[invariant(text.size() <= 255 && text.starts_with('/'))]] Path {
public:
  Path() = default;
  Path(const Path &) = default;
  void descend(std::string_view name) {
    if (name.size() > 255 || text.size() + name.size() >= 255) return;
    text += '/';
    text += name;
  }
  void reset() { text = "/"; }

private:
  std::string text = "/";
};
