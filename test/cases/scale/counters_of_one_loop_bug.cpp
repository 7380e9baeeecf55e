// In each loop, a round can raise the hits by more than the score.
// expect: violated Tally::add_twice
// expect: violated Tally::add_points
class [[invariant(0 <= hits && hits <= score)]] Tally {
public:
  void add_twice(const int *shots, int count) {
    for (int i = 0; i < count; ++i)
      if (shots[i] > 0) {
        hits += 3;
        score += 2;
      }
  }
  void add_points(const int *shots, int count) {
    for (int i = 0; i < count; ++i)
      if (shots[i] >= 0) {
        ++hits;
        score += shots[i];
      }
  }

private:
  int hits = 0, score = 0;
};
