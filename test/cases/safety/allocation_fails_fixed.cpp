// The correct twin of allocation_fails_bug.cpp.
// expect: proved
// flags: --exceptions=all

#include <vector>

class [[invariant(count == lines.size())]] Log {
public:
  Log(const Log &) = delete;
  Log &operator=(const Log &) = delete;
  void add(int line) {
    lines.push_back(line);
    ++count;
  }

private:
  std::vector<int> lines;
  std::size_t count = 0;
};
