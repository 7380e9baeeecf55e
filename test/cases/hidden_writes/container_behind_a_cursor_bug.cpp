// A routine that only grows a container leaves a pointer into it behind.
// expect: not-proved Text::grow
#include <vector>
class [[invariant(first == letters.data())]] Text {
public:
  Text() : letters(1), first(letters.data()) {}
  Text(const Text &) = delete;
  Text &operator=(const Text &) = delete;
  void grow() {
    letters.push_back('a');
  }
private:
  std::vector<char> letters;
  char *first;
};
