// Writing the characters of a string changes how it compares.
// expect: not-proved User::byReference
// expect: not-proved User::byPointer
// expect: not-proved User::byAlgorithm
// expect: not-proved User::afterCopy
#include <algorithm>
#include <string>

class [[invariant(name != "root")]] User {
public:
  User() = default;
  User(const User &) = delete;
  void byReference() {
    for (char &c : name)
      c |= 32;
  }
  void byPointer() {
    char *text = name.data();
    for (std::size_t i = 0, n = name.size(); i < n; ++i)
      text[i] |= 32;
  }
  void byAlgorithm() {
    std::string &text = name;
    std::transform(text.begin(), text.end(), text.begin(), [](char c) { return c | 32; });
  }
  [[pre(!title.empty())]] [[post(r: r)]] bool afterCopy() {
    char &first = title[0];
    std::string copy = title;
    first ^= 1;
    return copy == title;
  }

private:
  std::string name = "ROOT", title;
};
