// std::stoi throws on text that is no number, here between two insertions.
// expect: not-proved Columns::add
#include <string>
#include <vector>

class [[invariant(texts.size() == values.size())]] Columns {
public:
  void add(const std::string &s) {
    texts.push_back(s);
    values.push_back(std::stoi(s));
  }
private:
  std::vector<std::string> texts;
  std::vector<int> values;
};
