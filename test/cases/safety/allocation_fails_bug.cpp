// The count goes up before the allocation that may throw.
// expect: violated Log::add
// flags: --exceptions=all

#include <vector>

class [[invariant(count == lines.size())]] Log {
public:
  Log(const Log &) = delete;
  Log &operator=(const Log &) = delete;
  void add(int line) {
    ++count;
    lines.push_back(line);
  }

private:
  std::vector<int> lines;
  std::size_t count = 0;
};
