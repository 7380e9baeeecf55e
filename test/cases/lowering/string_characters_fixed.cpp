// Writing the characters of another string leaves a comparison as it was.
// expect: proved
#include <algorithm>
#include <string>

class [[invariant(name != "root")]] User {
public:
  User() = default;
  User(const User &) = delete;
  void byReference() {
    for (char &c : title)
      c |= 32;
  }
  void byPointer() {
    char *text = title.data();
    for (std::size_t i = 0, n = title.size(); i < n; ++i)
      text[i] |= 32;
  }
  void byAlgorithm() {
    std::string &text = title;
    std::transform(text.begin(), text.end(), text.begin(), [](char c) { return c | 32; });
  }
  [[pre(!title.empty())]] [[post(r: r)]] bool afterCopy() {
    char &first = title[0];
    first ^= 1;
    std::string copy = title;
    return copy == title;
  }

private:
  std::string name = "ROOT", title;
};
