// A lambda that a library function runs throws while the invariant is broken.
// expect: not-proved Job::run
#include <tuple>

class [[invariant(begun == ended)]] Job {
public:
  void run(std::tuple<int, int> span) {
    ++begun;
    std::apply([](int from, int to) { if (from > to) throw 1; }, span);
    ++ended;
  }
  bool holds() const { return begun == ended; }

private:
  int begun = 0, ended = 0;
};
