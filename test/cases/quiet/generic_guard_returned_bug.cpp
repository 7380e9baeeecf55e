// A generic scope guard leaves the routine, so its lambda runs at any time.
// expect: violated Job::begin
// expect: violated Guard::~Guard
template <class F> struct Guard {
  ~Guard() { undo(); }
  F undo;
};
template <class F> Guard<F> onExit(F f) { return {f}; }
class [[invariant(level >= 0)]] Job {
public:
  auto begin() { ++level; return onExit([this] { --level; }); }
  void reset() { level = 0; }
private:
  int level = 0;
};
