// A routine that grows a container points its cursor at it again.
// expect: proved
#include <vector>
class [[invariant(first == letters.data())]] Text {
public:
  Text() : letters(1), first(letters.data()) {}
  Text(const Text &) = delete;
  Text &operator=(const Text &) = delete;
  void grow() {
    letters.push_back('a');
    first = letters.data();
  }
private:
  std::vector<char> letters;
  char *first;
};
