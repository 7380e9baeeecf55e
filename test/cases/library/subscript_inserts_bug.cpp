// Looking a name up with [] adds it.
// expect: violated Scores::get

#include <string>
#include <unordered_map>

class [[invariant(scores.size() <= 100)]] Scores {
public:
  void set(const std::string &name, int score) {
    if (scores.size() < 100 || scores.count(name)) scores[name] = score;
  }
  int get(const std::string &name) {
    return scores[name];
  }

private:
  std::unordered_map<std::string, int> scores;
};
