// Looking a name up with find adds nothing.
// expect: proved

#include <string>
#include <unordered_map>

class [[invariant(scores.size() <= 100)]] Scores {
public:
  void set(const std::string &name, int score) {
    if (scores.size() < 100 || scores.count(name)) scores[name] = score;
  }
  int get(const std::string &name) {
    auto it = scores.find(name);
    return it == scores.end() ? 0 : it->second;
  }

private:
  std::unordered_map<std::string, int> scores;
};
